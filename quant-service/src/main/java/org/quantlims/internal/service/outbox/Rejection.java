package org.quantlims.internal.service.outbox;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.Transaction;

/** Keeps a value that a person has rejected from going to a destination, and asks to withdraw it if it has gone. */
public final class Rejection {
    private final Ledger ledger;

    public Rejection(Transaction transaction, Destination to, Item.Origin origin) {
        this.ledger = new Ledger(transaction, to, origin);
    }

    /** Rejects a batch's results here. What is held is closed, what is pending is stopped, and what has gone is held for withdrawal. */
    public void reject(List<ReportedResult> results, DecidedBy by) {
        Recall recall = new Recall(ledger.transaction, ledger.to, HoldReason.RECALLED);
        for (ReportedResult result : results) {
            ledger.history(result)
                    .only(isRejected(result))
                    .entries()
                    .forEach(entry -> recall.drop(result.sample(), entry));
        }
        recall.carryOut();
        heldCopies(results)
                .forEach(item -> ledger.outbox.journal(
                        "dismissed", ledger.outbox.close(item, "dismissed by " + by.person()), by));

        MessagePacker packer = new MessagePacker(ledger);
        for (ReportedResult result : results) {
            ledger.outbox.noteDismissal(ledger.to.name(), ledger.origin.batch(), result, by);
            ledger.contradict(result.sample(), isRejected(result));
            HistoryEntry delivered = ledger.delivered(result);
            if (delivered != null
                    && ledger.history(result)
                            .original(ledger.history(result).lastConfirmationOf(delivered))
                            .contradicted()) {
                ledger.holdForWithdrawal(result.sample(), delivered, by.person() + " rejected this result");
            } else if (delivered != null) {
                ledger.holdIfLeftPreliminary(result.sample(), delivered);
            }
            packer.reconsider(result.sample());
        }
        packer.finish();
    }

    /** The same result may have come in another batch too, if its export came again. */
    private Predicate<HistoryEntry> isRejected(ReportedResult result) {
        return entry -> !entry.withdraws()
                && entry.analyte().equals(result.analyte())
                && (entry.batch() == ledger.origin.batch()
                        || (isCopy(entry, result) && entry.specimen().isMeasurementOf(result.specimen())));
    }

    /** The batch's own are looked up by themselves, since a result with only its file's name has no history. */
    private Collection<Item> heldCopies(List<ReportedResult> results) {
        Map<Long, Item> held = new TreeMap<>();
        Set<ResultKey> keys = results.stream().map(ReportedResult::key).collect(Collectors.toSet());
        ledger.transaction.items().of(ledger.origin.batch(), Stage.HELD).stream()
                .filter(item -> item.destination().equals(ledger.to.name())
                        && keys.contains(item.result().key())
                        && !item.reasons().contains(HoldReason.WITHDRAWAL))
                .forEach(item -> held.put(item.number(), item));
        for (ReportedResult result : results) {
            for (HistoryEntry entry :
                    ledger.history(result).only(isRejected(result)).held()) {
                held.computeIfAbsent(
                        entry.item(), number -> ledger.transaction.items().get(number));
            }
        }
        return held.values();
    }

    /** Keeps the held copies of results that were dismissed at another destination out of a release in bulk. */
    void questionHeld(List<ReportedResult> results) {
        for (ReportedResult result : results) {
            for (HistoryEntry held : ledger.history(result).held()) {
                Item item = ledger.transaction.items().get(held.item());
                if (isCopy(held, result)
                        && !result.failed()
                        && !item.reasons().contains(HoldReason.DISMISSED_ELSEWHERE)) {
                    ledger.outbox.journalHeld(
                            ledger.transaction.items().update(item.also(HoldReason.DISMISSED_ELSEWHERE)));
                }
            }
        }
    }

    /** Holds the copies of results that were withdrawn from another destination. A copy that has gone is held for withdrawal. */
    void followWithdrawal(List<ReportedResult> results, String from, DecidedBy by) {
        Recall recall = new Recall(ledger.transaction, ledger.to, HoldReason.DISMISSED_ELSEWHERE);
        results.forEach(result -> ledger.history(result)
                .only(entry -> isCopy(entry, result))
                .entries()
                .forEach(entry -> recall.hold(result.sample(), entry)));
        recall.carryOut();
        questionHeld(results);
        for (ReportedResult result : results) {
            HistoryEntry delivered = ledger.delivered(result);
            if (delivered != null && isCopy(delivered, result)) {
                ledger.outbox.noteDismissal(ledger.to.name(), delivered.batch(), result, by);
                ledger.holdForWithdrawal(result.sample(), delivered, "it was withdrawn from " + from);
            }
        }
    }

    private static boolean isCopy(HistoryEntry entry, ReportedResult result) {
        return !entry.withdraws()
                && entry.analyte().equals(result.analyte())
                && entry.figures().equals(result.figures())
                && !entry.specimen().contradicts(result.specimen());
    }
}
