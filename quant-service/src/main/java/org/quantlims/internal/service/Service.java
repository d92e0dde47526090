package org.quantlims.internal.service;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.inbox.Drop;
import org.quantlims.internal.service.inbox.InboxWatch;
import org.quantlims.internal.service.inbox.Intake;
import org.quantlims.internal.service.orders.OrderWatch;
import org.quantlims.internal.service.outbox.Sender;
import org.quantlims.internal.service.outbox.SentCount;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.time.Backoff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's loops: one thread takes drops from the inboxes, one sees to the orders, and one for each destination sends. */
public final class Service {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration ORDERS_POLL = Duration.ofMillis(500);

    /** How long a backlog is worked on before the inboxes are looked at again, for sheets that have come meanwhile. */
    private static final Duration LONGEST_WITHOUT_LOOK = Duration.ofSeconds(2);

    /** How long a single run waits for another service to finish with an inbox. */
    private static final Duration LONGEST_FOR_ANOTHER = Duration.ofMinutes(1);

    private final ServiceConfig config;
    private final Store store;
    private final StateFolder state;
    private final Intake intake;
    private final SentCount sent;
    private final OrderWatch orders;
    private final List<Watch> watches;
    private final CountDownLatch stop = new CountDownLatch(1);
    private Map<Path, String> stuck = Map.of();
    private Instant lastLook = Instant.MIN;
    private long looks;

    /** One inbox as it is watched. One that fails waits by itself, and holds up no other. */
    private record Watch(InboxWatch inbox, Backoff backoff) {}

    private record Ready(Watch watch, Drop drop) {}

    @Inject
    Service(
            ServiceConfig config,
            Store store,
            StateFolder state,
            Intake intake,
            SentCount sent,
            OrderWatch orders,
            InboxWatch.Factory watches) {
        this.store = store;
        this.config = config;
        this.state = state;
        this.intake = intake;
        this.sent = sent;
        this.orders = orders;
        this.watches = config.inboxes().stream()
                .map(inbox -> new Watch(watches.of(inbox), new Backoff(config.longestRetry())))
                .toList();
    }

    /** Asks the loops to end after the step that each is in. */
    public void stop() {
        stop.countDown();
    }

    /** Runs until it is stopped. */
    public void run() throws InterruptedException {
        watches.forEach(watch -> LOG.info("Watching {}", watch.inbox().config().path()));
        List<Thread> threads = new ArrayList<>();
        senders().forEach((name, sender) -> threads.add(start("send-" + name, () -> repeat(sender::round, POLL))));
        threads.add(start("orders", () -> repeat(this::askForOrders, ORDERS_POLL)));
        try {
            boolean backlog = false;
            while (pause(backlog ? Duration.ZERO : POLL)) {
                store.checkSound();
                backlog = work(
                        watches.stream().filter(watch -> watch.backoff().due()).toList(), ready -> true);
            }
        } finally {
            watches.forEach(watch -> watch.inbox().releaseClaim());
            stop();
        }
        join(threads);
        orders.stop();
        LOG.info("Stopped");
    }

    /** Takes what is in the inboxes now, and tries each pending message once. Returns whether they gave no trouble. */
    public boolean runOnce() throws InterruptedException {
        work(watches, ready -> false);
        Set<Ready> there = new HashSet<>(present());
        Duration settle = there.stream()
                .map(ready -> ready.watch().inbox().config().settle())
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        boolean more = !there.isEmpty() && pause(settle.plusMillis(1));
        long began = System.nanoTime();
        while (more) {
            boolean backlog = work(
                    watches.stream()
                            .filter(watch -> !watch.backoff().hasFailed())
                            .toList(),
                    there::contains);
            more = !stopping()
                    && (backlog
                            || (isLeftToAnother()
                                    && System.nanoTime() - began < LONGEST_FOR_ANOTHER.toNanos()
                                    && pause(POLL)));
        }
        watches.forEach(watch -> watch.inbox().releaseClaim());
        if (isLeftToAnother()) {
            LOG.warn("Another service is at work on an inbox, so its drops are left to that one");
        }
        present().stream()
                .filter(ready -> !there.contains(ready))
                .forEach(ready -> LOG.warn(
                        "{} is still changing, and stays in the inbox",
                        ready.drop().first().shown()));
        boolean answered = sendOnce();
        store.checkSound();
        return answered
                && stuck.isEmpty()
                && !stopping()
                && !isLeftToAnother()
                && watches.stream().noneMatch(watch -> watch.backoff().hasFailed());
    }

    private boolean isLeftToAnother() {
        return watches.stream().anyMatch(watch -> watch.inbox().isTakenByAnother());
    }

    private List<Ready> present() {
        return watches.stream()
                .flatMap(watch -> watch.inbox().present().stream().map(drop -> new Ready(watch, drop)))
                .toList();
    }

    /**
     * Takes settled drops for a while, in the order of their arrival, and returns whether more are ready. A failing disk stops an inbox
     * there, since a newer export that overtook an older one would later be "corrected" by it.
     */
    private boolean work(List<Watch> due, Predicate<Ready> wanted) {
        looks++;
        List<Watch> sound = new ArrayList<>();
        for (Watch watch : due) {
            if (attempt(watch, () -> look(watch, wanted))) {
                sound.add(watch);
            }
        }
        long began = System.nanoTime();
        BooleanSupplier timeIsUp = () -> stopping() || System.nanoTime() - began > LONGEST_WITHOUT_LOOK.toNanos();
        for (Watch watch = next(sound); watch != null && !timeIsUp.getAsBoolean(); watch = next(sound)) {
            InboxWatch inbox = watch.inbox();
            if (!attempt(watch, () -> {
                inbox.takeNext(timeIsUp);
                clearInbox();
            })) {
                sound.remove(watch);
            }
        }
        sound.forEach(watch -> watch.backoff().reset());
        // A service keeps an inbox through a backlog, since only it has compared the exports in that.
        due.stream()
                .filter(watch -> !sound.contains(watch) || !watch.inbox().hasReady())
                .forEach(watch -> watch.inbox().releaseClaim());
        return next(sound) != null;
    }

    private static @Nullable Watch next(List<Watch> watches) {
        return watches.stream()
                .filter(watch -> watch.inbox().hasReady())
                .min(Comparator.comparing(Watch::inbox, InboxWatch.BY_TURN))
                .orElse(null);
    }

    private interface Step {
        void run() throws IOException;
    }

    private static boolean attempt(Watch watch, Step step) {
        try {
            step.run();
            return true;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.error(
                    "The inbox {} waits {} s: {}",
                    watch.inbox().config().key(),
                    watch.backoff().fail().toSeconds(),
                    Printable.failure(e));
            return false;
        }
    }

    private void look(Watch watch, Predicate<Ready> wanted) throws IOException {
        clearInbox();
        watch.inbox().look(looks, drop -> wanted.test(new Ready(watch, drop)), stuck.keySet());
        if (Duration.between(lastLook, store.now()).abs().toSeconds() >= 1) {
            lastLook = store.now();
            noteLook();
        }
    }

    private void clearInbox() throws IOException {
        Map<Path, String> before = stuck;
        stuck = intake.clearInbox();
        stuck.values().stream()
                .distinct()
                .filter(why -> !before.containsValue(why))
                .forEach(LOG::error);
    }

    /** Asks for orders and sends. It does so again for what had to be made anew. Returns whether every source of orders answered. */
    private boolean sendOnce() throws InterruptedException {
        boolean answered;
        Map<String, Sender> senders;
        do {
            answered = stopping() || orders.askAll();
            senders = senders();
            join(senders.entrySet().stream()
                    .map(sender -> start("send-" + sender.getKey(), sender.getValue()::round))
                    .toList());
        } while (senders.values().stream().anyMatch(Sender::hasRemadeMessage) && !stopping());
        orders.stop();
        return answered;
    }

    private Map<String, Sender> senders() {
        return config.destinations().stream()
                .collect(Collectors.toMap(
                        Destination::name,
                        to -> new Sender(store, sent, to, new Backoff(config.longestRetry()), this::stopping)));
    }

    private void askForOrders() {
        try {
            orders.askWhatIsDue();
        } catch (RuntimeException e) {
            LOG.error("No orders are asked for while the state cannot be used: {}", Printable.failure(e));
            pause(config.longestRetry());
        }
    }

    private void repeat(Runnable step, Duration between) {
        do {
            step.run();
        } while (pause(between));
    }

    private static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static void join(List<Thread> threads) throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private boolean stopping() {
        return stop.getCount() == 0;
    }

    /** Waits, and returns whether to go on. */
    private boolean pause(Duration time) {
        try {
            return !stop.await(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            stop();
            return false;
        }
    }

    private void noteLook() {
        try {
            Files.setLastModifiedTime(Files.write(state.lastLook(), new byte[0]), FileTime.from(lastLook));
        } catch (IOException ignored) {
            // It is only for quant status. A disk that fails is reported by the work that needs it.
        }
    }
}
