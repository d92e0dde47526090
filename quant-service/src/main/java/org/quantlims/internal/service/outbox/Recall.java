package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.store.State;
import org.quantlims.internal.service.store.Transaction;

/**
 * Stops messages that have not been accepted, because some of their results are in question. Those are held or dropped,
 * and the others go in new messages.
 */
public final class Recall {
    private final Transaction transaction;
    private final Outbox outbox;
    private final Destination to;
    private final Reason reason;
    private final NavigableMap<Long, Item> messages = new TreeMap<>();

    /** By message, sample and analyte: whether the result is held, and not dropped. */
    private final Map<List<Object>, Boolean> questioned = new HashMap<>();

    Recall(Transaction transaction, Destination to, Reason reason) {
        this.transaction = transaction;
        this.outbox = new Outbox(transaction);
        this.to = to;
        this.reason = reason;
    }

    /** Holds what has not gone yet of some batches, whose export came again and was rejected. */
    public static List<Item> ofBatches(Transaction transaction, Destination to, Set<Long> batches, Set<String> samples)
            throws IOException {
        Recall recall = new Recall(transaction, to, Reason.RECALLED);
        for (String sample : samples) {
            for (Mark mark : History.read(transaction, to.name(), sample).marks()) {
                if (batches.contains(mark.batch())) {
                    recall.hold(sample, mark);
                }
            }
        }
        return recall.carryOut();
    }

    /** Holds what is pending in a state from a backup. It may have gone since, and been corrected. */
    public static List<Item> ofRestored(Transaction transaction, State state, Destination to) throws IOException {
        Recall recall = new Recall(transaction, to, Reason.RESTORED);
        state.visit(Item.queue(to.name()), 0, number -> {
            Item item = requireNonNull(transaction.read(Item.file(Item.Stage.PENDING, to.name(), number), Item.class));
            recall.messages.put(number, item);
            item.results()
                    .forEach(result -> recall.questioned.put(List.of(number, result.sample(), result.analyte()), true));
            return true;
        });
        return recall.carryOut();
    }

    /** Makes the pending messages anew that repeat a result of one which a person has given up. */
    static List<Item> ofRepeats(Transaction transaction, Destination to, Item dismissed) throws IOException {
        Recall recall = new Recall(transaction, to, Reason.RECALLED);
        for (Deliverable result : dismissed.results()) {
            History history = History.read(transaction, to.name(), result.sample());
            for (Mark mark : history.marks()) {
                if (history.last(own -> own.isOwnIn(dismissed.number()) && mark.repeats(own)) != null) {
                    recall.stop(mark.item());
                }
            }
        }
        recall.messages.values().removeIf(item -> item.stage() != Item.Stage.PENDING);
        return recall.carryOut();
    }

    /** Holds a result, if its message can still be stopped. */
    void hold(String sample, Mark mark) throws IOException {
        question(sample, mark, true);
    }

    /** Drops a result, if its message can still be stopped. */
    void drop(String sample, Mark mark) throws IOException {
        question(sample, mark, false);
    }

    private void question(String sample, Mark mark, boolean hold) throws IOException {
        if (mark.kind() == null && mark.isOwnIn(mark.item()) && stop(mark.item())) {
            questioned.put(List.of(mark.item(), sample, mark.analyte()), hold);
            for (Mark other : History.read(transaction, to.name(), sample).marks()) {
                if (other.repeats(mark)) {
                    stop(other.item());
                }
            }
        }
    }

    private boolean stop(long number) throws IOException {
        Item item = outbox.find(number, List.of(to.name()));
        boolean waits = item != null && (item.stage() == Item.Stage.PENDING || item.stage() == Item.Stage.REFUSED);
        if (item != null && waits) {
            messages.put(number, item);
        }
        return waits;
    }

    /** Returns the messages and the held results that come of it. */
    List<Item> carryOut() throws IOException {
        List<Rebuilding> parts = new ArrayList<>();
        for (Item item : messages.values()) {
            parts.add(new Rebuilding(transaction, to, item));
        }
        for (Item item : messages.descendingMap().values()) {
            Item.Message message = requireNonNull(item.message());
            outbox.recall(
                    item,
                    reason == Reason.RESTORED
                            || message.everAccepted()
                            || (message.mayHaveArrived()
                                    && (item.stage() == Item.Stage.PENDING || message.missed() != null)));
        }
        List<Item> made = new ArrayList<>();
        for (Rebuilding part : parts) {
            made.addAll(part.carryOut(offer -> {
                Boolean hold = questioned.get(List.of(
                        part.number(),
                        offer.deliverable().sample(),
                        offer.deliverable().analyte()));
                return hold == null ? offer : hold ? new Offer(offer.deliverable(), false, 0, Set.of(reason)) : null;
            }));
        }
        return made;
    }
}
