package org.quantlims.internal.service.inbox;

import jakarta.inject.Inject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.store.Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One inbox as a service watches it: each look finds the drops that are ready, and these are then taken one by one. */
public final class InboxWatch {
    /** Orders inboxes that have a drop ready by whose turn it is. */
    public static final Comparator<InboxWatch> BY_TURN = Comparator.<InboxWatch>comparingLong(
                    watch -> watch.order.arrival(watch.next()))
            .thenComparingLong(watch -> watch.next().modified());

    private static final Logger LOG = LoggerFactory.getLogger(InboxWatch.class);
    /** How often the system is asked about files that have been found open. */
    private static final Duration OPEN_FILE_POLL = Duration.ofSeconds(2);

    private final InboxConfig config;
    private final InboxScanner inbox;
    private final MethodFile method;
    private final ArrivalOrder order;
    private final Intake intake;
    private final Set<Drop> explained = new HashSet<>();
    /** The ready drops, in groups that arrived together. */
    private final Deque<List<Drop>> groups = new ArrayDeque<>();
    /** What is left of the group that is being taken. */
    private final Deque<Drop> arranged = new ArrayDeque<>();

    private Set<Drop> open = Set.of();
    private long askedAt;
    private @Nullable InboxClaim claim;
    private boolean takenByAnother;

    /** Makes the watch of an inbox. */
    public static final class Factory {
        private final Store store;
        private final Intake intake;
        private final Staging staging;

        @Inject
        Factory(Store store, Intake intake, Staging staging) {
            this.store = store;
            this.intake = intake;
            this.staging = staging;
        }

        public InboxWatch of(InboxConfig config) {
            return new InboxWatch(
                    config, new MethodFile(config, store), new ArrivalOrder(config, store, staging), intake);
        }
    }

    private InboxWatch(InboxConfig config, MethodFile method, ArrivalOrder order, Intake intake) {
        this.config = config;
        this.inbox = new InboxScanner(config);
        this.method = method;
        this.order = order;
        this.intake = intake;
    }

    public InboxConfig config() {
        return config;
    }

    /** Returns what was there at the last look. */
    public Set<Drop> present() {
        return inbox.present();
    }

    /**
     * Finds the wanted drops that are ready, and says why others wait.
     *
     * @param number higher than that of any earlier look
     * @param stuck what has been stored, but could not leave its inbox
     */
    public void look(long number, Predicate<Drop> wanted, Set<Path> stuck) throws IOException {
        passOver();
        takenByAnother = false;
        method.look();
        List<Drop> settled = inbox.settled();
        InboxClaim.tidy(config.path());
        order.see(inbox.present(), number);
        explained.removeIf(drop -> !inbox.present().contains(drop));
        List<Drop> ready = new ArrayList<>();
        for (Drop drop : settled) {
            if (!wanted.test(drop)
                    || (!stuck.isEmpty()
                            && drop.parts().stream().anyMatch(part -> stuck.contains(part.in(config.path()))))) {
                continue;
            }
            if (!drop.waits(config)) {
                ready.add(drop);
            } else if (!explained.contains(drop)) {
                intake.explainWait(config, drop);
                explained.add(drop);
            }
        }
        if (!ready.isEmpty() && method.unchanged() != null) {
            findOpen(ready);
            groups.addAll(order.groups(
                    ready.stream().filter(drop -> !open.contains(drop)).toList()));
        }
    }

    private void findOpen(List<Drop> ready) throws IOException {
        if (open.containsAll(ready) && System.nanoTime() - askedAt < OPEN_FILE_POLL.toNanos()) {
            return;
        }
        askedAt = System.nanoTime();
        open = Set.copyOf(ready.stream()
                .filter(new OpenFiles(config.path())::isBeingWritten)
                .toList());
        for (Drop drop : open) {
            if (explained.add(drop)) {
                LOG.warn(
                        "{} waits in the inbox while a program has it open{}",
                        drop.first().shown(),
                        File.separatorChar == '/' ? " for writing" : "");
            }
        }
    }

    public boolean hasReady() {
        return !arranged.isEmpty() || !groups.isEmpty();
    }

    /** Returns whether the drops of the last look were left to another service, which was at work on the inbox. */
    public boolean isTakenByAnother() {
        return takenByAnother;
    }

    private Drop next() {
        return arranged.isEmpty() ? groups.element().get(0) : arranged.element();
    }

    /** Takes the next ready drop, or gets on with finding out which that is. */
    public void takeNext(BooleanSupplier timeIsUp) throws IOException {
        // A method that settles midway must not let a drop overtake those that waited for it.
        MethodText text = method.unchanged();
        InboxClaim own = claim == null ? InboxClaim.tryFor(config.path()) : claim;
        claim = own;
        if (text == null || own == null) {
            takenByAnother = own == null;
            passOver();
            return;
        }
        if (arranged.isEmpty()) {
            List<Drop> group = order.arrange(groups.element(), text.method(), timeIsUp);
            if (group != null) {
                groups.remove();
                arranged.addAll(group);
            }
            return;
        }
        Drop drop = arranged.remove();
        if (intake.take(config, text, drop, own)) {
            order.taken(drop);
        }
    }

    private void passOver() {
        groups.clear();
        arranged.clear();
    }

    /** Leaves the inbox to other services until the next drop is ready. */
    public void releaseClaim() {
        passOver();
        InboxClaim own = claim;
        claim = null;
        try {
            if (own != null) {
                own.close();
            }
        } catch (IOException ignored) {
            // Its lock has gone all the same, and the next look deletes its file.
        }
    }
}
