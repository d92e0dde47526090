package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.quantlims.api.delivery.Answer;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.Transaction;

/**
 * Stops messages that have not been accepted, because some of their results are in question. Those are held or dropped, and the
 * others go in new messages.
 */
public final class Recall {
    private final Transaction transaction;
    private final Destination to;
    private final HoldReason reason;
    private final NavigableMap<Long, Item> messages = new TreeMap<>();
    private final Set<Place> toHold = new HashSet<>();
    private final Set<Place> toDrop = new LinkedHashSet<>();

    /** All that was put in question, whether or not it is in a message. */
    private final Set<Mention> questioned = new HashSet<>();

    /** A result in a message. */
    private record Place(long message, ResultKey result) {}

    private record Mention(String sample, HistoryEntry entry) {}

    Recall(Transaction transaction, Destination to, HoldReason reason) {
        this.transaction = transaction;
        this.to = to;
        this.reason = reason;
    }

    /** Holds what has not gone yet of some batches, whose export came again and was rejected. */
    public static void ofBatches(Transaction transaction, Destination to, Set<Long> batches) {
        Recall recall = new Recall(transaction, to, HoldReason.RECALLED);
        for (long batch : batches) {
            for (String sample : transaction.batches().sendableSamples(batch)) {
                transaction
                        .histories()
                        .of(to.name(), sample)
                        .only(entry -> entry.batch() == batch)
                        .entries()
                        .forEach(entry -> recall.hold(sample, entry));
            }
        }
        recall.carryOut();
    }

    /** Holds what is pending or held in a state from a backup. It may have gone since, and been corrected or withdrawn. */
    public static void ofRestored(Transaction transaction, Destination to) {
        List<Item> held = new ArrayList<>();
        transaction.items().visit(Stage.HELD, null, item -> {
            if (item.destination().equals(to.name())
                    && Decision.RELEASE.allows(item)
                    && !item.result().failed()
                    && !item.reasons().contains(HoldReason.RESTORED)) {
                held.add(item);
            }
        });
        for (Item item : held) {
            transaction.items().update(item.also(HoldReason.RESTORED));
            new Ledger(transaction, to, item.origin()).mayHaveGone(item.result(), item.number());
        }
        Recall recall = new Recall(transaction, to, HoldReason.RESTORED);
        for (long number : transaction.items().pending(to.name(), 0)) {
            Item item = transaction.items().get(number);
            recall.messages.put(number, item);
            item.results().forEach(result -> recall.toHold.add(new Place(number, result.key())));
        }
        recall.carryOut();
    }

    /** Holds the results of a refused message that a person has changed in the LIMS. A message with none of them stays refused. */
    static void ofConflicts(Transaction transaction, Destination to, Item refused, List<Answer.Conflict> conflicts) {
        Recall recall = new Recall(transaction, to, HoldReason.CHANGED_IN_LIMS);
        for (Answer.Conflict conflict : conflicts) {
            SampleHistory history = transaction.histories().of(to.name(), conflict.sample());
            HistoryEntry own = history.last(
                    entry -> entry.isOwnIn(refused.number()) && conflict.code().equals(entry.code()));
            if (own != null && recall.stop(refused.number())) {
                recall.toHold.add(new Place(refused.number(), new ResultKey(conflict.sample(), own.analyte())));
                history.only(other -> other.item() > refused.number() && other.repeats(own))
                        .entries()
                        .forEach(other -> recall.stop(other.item()));
            }
        }
        recall.carryOut();
    }

    /** Makes the pending messages anew that repeat a result of one which a person has given up. */
    static void ofRepeats(Transaction transaction, Destination to, Item dismissed) {
        Recall recall = new Recall(transaction, to, HoldReason.RECALLED);
        for (ReportedResult result : dismissed.results()) {
            SampleHistory history = transaction.histories().of(to.name(), result.sample());
            history.entries().stream()
                    .filter(entry -> history.last(own -> own.isOwnIn(dismissed.number()) && entry.repeats(own)) != null)
                    .forEach(entry -> recall.stop(entry.item()));
        }
        recall.messages.values().removeIf(item -> item.stage() != Stage.PENDING);
        recall.carryOut();
    }

    /** Holds a result, if its message can still be stopped. */
    void hold(String sample, HistoryEntry entry) {
        question(sample, entry, toHold);
    }

    /** Drops a result, if its message can still be stopped. */
    void drop(String sample, HistoryEntry entry) {
        question(sample, entry, toDrop);
    }

    private void question(String sample, HistoryEntry entry, Set<Place> verdict) {
        questioned.add(new Mention(sample, entry));
        if (entry.kind() == HistoryEntry.Kind.RESULT && entry.isOwnIn(entry.item())) {
            if (stop(entry.item())) {
                verdict.add(new Place(entry.item(), new ResultKey(sample, entry.analyte())));
            }
            if (messages.containsKey(entry.item())) {
                transaction.histories().of(to.name(), sample).entries().stream()
                        .filter(other -> other.repeats(entry))
                        .forEach(other -> stop(other.item()));
            }
        }
    }

    private boolean stop(long number) {
        Stage stage = transaction.items().stageOf(number);
        if (stage == Stage.PENDING || stage == Stage.REFUSED) {
            messages.computeIfAbsent(number, same -> transaction.items().get(number));
        }
        return messages.containsKey(number);
    }

    void carryOut() {
        List<MessageRebuild> parts = messages.values().stream()
                .map(item -> new MessageRebuild(transaction, to, item))
                .toList();
        Map<ConfirmingResult, Boolean> confirmations = confirmations();
        Outbox outbox = new Outbox(transaction);
        messages.descendingMap()
                .values()
                .forEach(item -> outbox.recall(
                        item, reason == HoldReason.RESTORED || item.progress().mayHaveArrived()));
        for (MessageRebuild part : parts) {
            part.carryOut(offer -> {
                Place place = new Place(part.number(), offer.result().key());
                if (toDrop.contains(place)) {
                    return null;
                }
                return toHold.contains(place) ? Offer.of(offer.result(), Set.of(reason)) : offer;
            });
        }
        confirmations.forEach((confirmation, stopped) -> {
            if (stopped) {
                confirmation.hold(transaction, to);
            } else {
                confirmation.keep(transaction, to);
            }
        });
        toDrop.forEach(this::reopenWhatItReplaced);
    }

    /** Returns the sound results that rest on these messages, each with whether the result that it confirms is in question. */
    private Map<ConfirmingResult, Boolean> confirmations() {
        Map<ConfirmingResult, Boolean> found = new LinkedHashMap<>();
        for (Item message : messages.values()) {
            for (ReportedResult result : message.results()) {
                SampleHistory history =
                        transaction.histories().of(to.name(), result.sample()).about(result.analyte(), null);
                HistoryEntry own = history.last(entry -> entry.isOwnIn(message.number()) && !entry.withdraws());
                if (own == null) {
                    continue;
                }
                HistoryEntry latest = history.lastConfirmationOf(own);
                if (latest.fate() == HistoryEntry.Fate.UNCHANGED
                        && !latest.contradicted()
                        && !questioned.contains(new Mention(result.sample(), latest))) {
                    found.put(
                            new ConfirmingResult(latest, result),
                            questioned.contains(new Mention(result.sample(), own)));
                }
            }
        }
        return found;
    }

    private void reopenWhatItReplaced(Place dropped) {
        Item.Origin origin = requireNonNull(messages.get(dropped.message())).origin();
        Ledger ledger = new Ledger(transaction, to, origin);
        ResultKey key = dropped.result();
        HistoryEntry delivered = ledger.history(key.sample()).delivered(key.analyte(), to.code(key.analyte()));
        if (delivered != null && delivered.withdraws()) {
            // The dropped result had taken the place of a withdrawal, which was therefore never carried out.
            ledger.holdForWithdrawal(key.sample(), delivered, "the result that was to replace it has been stopped");
        } else if (delivered != null && delivered.batch() < origin.batch()) {
            ledger.holdIfLeftPreliminary(key.sample(), delivered);
        }
    }
}
