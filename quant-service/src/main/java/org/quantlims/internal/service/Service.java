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
import java.util.function.Predicate;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.inbox.Drop;
import org.quantlims.internal.service.inbox.Inbox;
import org.quantlims.internal.service.inbox.Intake;
import org.quantlims.internal.service.inbox.MethodFile;
import org.quantlims.internal.service.outbox.Sender;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.time.Backoff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's loops: one thread takes drops from the inboxes, and one for each destination sends. */
public final class Service {

    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration POLL = Duration.ofMillis(200);

    /** How long a backlog is worked on before the inboxes are looked at again, for sheets that have come meanwhile. */
    private static final Duration LONGEST_WITHOUT_LOOK = Duration.ofSeconds(2);

    private final ServiceConfig config;
    private final Store store;
    private final StateFolder state;
    private final Intake intake;
    private final List<Watch> watches;
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Set<Ready> explained = new HashSet<>();
    private Map<Path, String> stuck = Map.of();
    private Instant lastLook = Instant.MIN;

    /** One inbox as it is watched. One that fails waits by itself, and holds up no other. */
    private record Watch(InboxConfig config, Inbox inbox, MethodFile method, Backoff backoff) {}

    private record Ready(Watch watch, Drop drop) {}

    @Inject
    Service(ServiceConfig config, Store store, StateFolder state, Intake intake) {
        this.store = store;
        this.config = config;
        this.state = state;
        this.intake = intake;
        this.watches = config.inboxes().stream()
                .map(inbox -> new Watch(
                        inbox, new Inbox(inbox), new MethodFile(inbox, store), new Backoff(config.longestRetry())))
                .toList();
    }

    /** Asks the loops to end after the step that each is in. */
    public void stop() {
        stop.countDown();
    }

    /** Runs until it is stopped. */
    public void run() throws InterruptedException {
        watches.forEach(watch -> LOG.info("Watching {}", watch.config().path()));
        List<Thread> senders = startSenders(true);
        try {
            boolean backlog = false;
            while (pause(backlog ? Duration.ZERO : POLL)) {
                store.checkSound();
                backlog = work(
                        watches.stream().filter(watch -> watch.backoff().due()).toList(), ready -> true);
            }
        } finally {
            stop();
        }
        join(senders);
        LOG.info("Stopped");
    }

    /** Takes what is in the inboxes now, and tries each pending message once. Returns whether they gave no trouble. */
    public boolean runOnce() throws InterruptedException {
        work(watches, ready -> false);
        Set<Ready> there = new HashSet<>(present());
        Duration settle = there.stream()
                .map(ready -> ready.watch().config().settle())
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        boolean more = !there.isEmpty() && pause(settle.plusMillis(1));
        while (more) {
            more = work(
                    watches.stream()
                            .filter(watch -> !watch.backoff().hasFailed())
                            .toList(),
                    there::contains);
        }
        present().stream()
                .filter(ready -> !there.contains(ready))
                .forEach(ready -> LOG.warn(
                        "{} is still changing, and stays in the inbox",
                        ready.drop().first().shown()));
        join(startSenders(false));
        store.checkSound();
        return stuck.isEmpty()
                && !stopping()
                && watches.stream().noneMatch(watch -> watch.backoff().hasFailed());
    }

    private List<Ready> present() {
        return watches.stream()
                .flatMap(watch -> watch.inbox().present().stream().map(drop -> new Ready(watch, drop)))
                .toList();
    }

    /**
     * Takes settled drops for a while, oldest first, and returns whether more are ready. A failing disk stops an inbox
     * there, since a newer export that overtook an older one would later be "corrected" by it.
     */
    private boolean work(List<Watch> due, Predicate<Ready> wanted) {
        List<Ready> settled = new ArrayList<>();
        Set<Watch> sound = new HashSet<>();
        for (Watch watch : due) {
            if (attempt(watch, () -> settled.addAll(look(watch)))) {
                sound.add(watch);
            }
        }
        settled.sort(Comparator.comparingLong(ready -> ready.drop().modified()));
        long began = System.nanoTime();
        boolean more = false;
        for (Ready ready : settled) {
            more = System.nanoTime() - began > LONGEST_WITHOUT_LOOK.toNanos();
            if (more || stopping()) {
                break;
            }
            if (sound.contains(ready.watch())
                    && wanted.test(ready)
                    && !attempt(ready.watch(), () -> take(ready.watch(), ready.drop()))) {
                sound.remove(ready.watch());
            }
        }
        sound.forEach(watch -> watch.backoff().reset());
        return more;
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
                    watch.config().key(),
                    watch.backoff().fail().toSeconds(),
                    Printable.failure(e));
            return false;
        }
    }

    private List<Ready> look(Watch watch) throws IOException {
        clearInbox();
        watch.method().look();
        List<Drop> settled = watch.inbox().settled();
        explained.removeIf(
                ready -> ready.watch().equals(watch) && !watch.inbox().present().contains(ready.drop()));
        if (Duration.between(lastLook, store.now()).abs().toSeconds() >= 1) {
            lastLook = store.now();
            noteLook();
        }
        return settled.stream().map(drop -> new Ready(watch, drop)).toList();
    }

    private void take(Watch watch, Drop drop) throws IOException {
        if (drop.parts().stream()
                .anyMatch(part -> !stuck.isEmpty()
                        && stuck.containsKey(part.in(watch.config().path())))) {
            return;
        }
        if (drop.waits(watch.config())) {
            if (!explained.contains(new Ready(watch, drop))) {
                intake.explainWait(watch.config(), drop);
                explained.add(new Ready(watch, drop));
            }
            return;
        }
        // A method that settles midway must not let this drop overtake those that waited for it.
        MethodText method = watch.method().unchanged();
        if (method != null) {
            intake.take(watch.config(), method, drop);
            clearInbox();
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

    private List<Thread> startSenders(boolean repeat) {
        List<Thread> threads = new ArrayList<>();
        for (Destination destination : config.destinations()) {
            Sender sender = new Sender(store, destination, new Backoff(config.longestRetry()), this::stopping);
            Runnable loop = () -> {
                do {
                    sender.round();
                } while (repeat && pause(POLL));
            };
            Thread thread = new Thread(loop, "send-" + destination.name());
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
        return threads;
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
