package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.service.inbox.Drop;
import org.quantlims.cli.internal.service.inbox.Inbox;
import org.quantlims.cli.internal.service.inbox.Intake;
import org.quantlims.cli.internal.service.outbox.Destination;
import org.quantlims.cli.internal.service.outbox.Sender;
import org.quantlims.cli.internal.service.store.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's loops: one thread takes drops from the inbox, and one for each destination sends. */
public final class Service {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration POLL = Duration.ofMillis(200);
    /** How long a backlog is worked on before the inbox is looked at again, for sheets that have come meanwhile. */
    private static final Duration SPELL = Duration.ofSeconds(2);

    private final ServiceConfig config;
    private final State state;
    private final Intake intake;
    private final Inbox inbox;
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Set<Drop> explained = new HashSet<>();
    private Map<String, String> stuck = Map.of();

    public Service(ServiceConfig config, State state, Intake intake) {
        this.config = config;
        this.state = state;
        this.intake = intake;
        this.inbox = new Inbox(config.inbox(), config.settle());
    }

    /** Asks the loops to end after the step that each is in. */
    public void stop() {
        stop.countDown();
    }

    /** Runs until it is stopped. */
    public void run() throws InterruptedException {
        LOG.info("Watching {}", config.inbox());
        List<Thread> senders = startSenders(true);
        Backoff backoff = new Backoff(config.longestRetry());
        try {
            boolean backlog = false;
            while (pause(backlog ? Duration.ZERO : POLL)) {
                try {
                    backlog = backoff.due() && work(drop -> true, backoff);
                } catch (IOException | RuntimeException | OutOfMemoryError e) {
                    backlog = false;
                    LOG.error("The inbox waits {} s: {}", backoff.fail().toSeconds(), Printable.failure(e));
                }
            }
        } finally {
            stop();
        }
        join(senders);
        LOG.info("Stopped");
    }

    /** Takes what is in the inbox now, and tries each pending message once. Returns whether the inbox gave no trouble. */
    public boolean runOnce() throws InterruptedException {
        boolean done = false;
        try {
            clearInbox();
            inbox.settled();
            Set<Drop> there = inbox.present();
            boolean more = !there.isEmpty() && pause(config.settle().plusMillis(1));
            while (more) {
                more = work(there::contains, new Backoff(config.longestRetry()));
            }
            inbox.present().stream()
                    .filter(drop -> !there.contains(drop))
                    .forEach(drop -> LOG.warn(
                            "{} is still changing, and stays in the inbox",
                            drop.first().shown()));
            done = stuck.isEmpty() && !stopping();
        } catch (IOException | QuantException e) {
            LOG.error("The inbox waits: {}", Printable.failure(e));
        }
        join(startSenders(false));
        return done;
    }

    /**
     * Takes settled drops for a spell, and returns whether more are ready. A failing disk stops it there, since a newer
     * export that overtook an older one would later be "corrected" by it.
     */
    private boolean work(Predicate<Drop> wanted, Backoff backoff) throws IOException {
        clearInbox();
        List<Drop> settled = inbox.settled();
        explained.retainAll(inbox.present());
        long began = System.nanoTime();
        for (Drop drop : settled) {
            if (stopping()) {
                return false;
            }
            if (!wanted.test(drop) || drop.parts().stream().anyMatch(part -> stuck.containsKey(part.name()))) {
                continue;
            }
            if (drop.waits(config)) {
                explain(drop);
                continue;
            }
            intake.take(drop);
            clearInbox();
            backoff.reset();
            if (System.nanoTime() - began > SPELL.toNanos()) {
                return true;
            }
        }
        backoff.reset();
        return false;
    }

    private void explain(Drop drop) throws IOException {
        if (!explained.contains(drop)) {
            intake.explainWait(drop);
            explained.add(drop);
        }
    }

    private void clearInbox() throws IOException {
        Map<String, String> before = stuck;
        stuck = intake.clearInbox();
        stuck.values().stream()
                .distinct()
                .filter(why -> !before.containsValue(why))
                .forEach(LOG::error);
    }

    private List<Thread> startSenders(boolean repeat) {
        List<Thread> threads = new ArrayList<>();
        for (Destination destination : config.destinations()) {
            Sender sender = new Sender(state, destination, new Backoff(config.longestRetry()), this::stopping);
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
}
