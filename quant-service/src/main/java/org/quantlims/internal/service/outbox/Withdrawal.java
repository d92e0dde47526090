package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.Transaction;

/** Takes back what one destination has, for items of one revision. */
final class Withdrawal {
    private final Ledger ledger;
    private final MessagePacker packer;
    /** By sample and code. */
    private final Map<List<String>, ReportedResult> withdrawn = new LinkedHashMap<>();

    Withdrawal(Transaction transaction, Destination to, Item.Origin origin) {
        this.ledger = new Ledger(transaction, to, origin);
        this.packer = new MessagePacker(ledger);
    }

    /** Queues the messages; or, where the route cannot withdraw, holds items that say to do it by hand. Returns what is withdrawn. */
    List<ReportedResult> of(List<Item> items) {
        for (Item item : items) {
            if (item.stage() != Stage.HELD) {
                ofAccepted(item);
            } else if (ledger.transaction.items().stageOf(item.number()) == Stage.HELD) {
                ofHeld(item);
            }
        }
        packer.finish();
        return List.copyOf(withdrawn.values());
    }

    private void ofHeld(Item item) {
        HistoryEntry delivered = ledger.delivered(item.result());
        // A message that is sent again can replace the value that an item was to withdraw.
        boolean replaced = delivered != null
                && item.reasons().contains(HoldReason.WITHDRAWAL)
                && item.result().figures().isOtherThan(delivered.figures());
        if (delivered != null && !replaced) {
            // What is held for another patient is to be released once the wrong results are gone.
            withdraw(
                    item.result().sample(), delivered, item.reasons().contains(HoldReason.OTHER_PATIENT) ? null : item);
        } else if (!item.reasons().contains(HoldReason.WITHDRAWAL)) {
            throw nothing(item, "Dismiss it instead");
        } else if (!item.reasons().contains(HoldReason.BY_HAND)) {
            ledger.outbox.close(item, "the receiver has nothing to withdraw");
            packer.reconsider(item.result().sample());
        }
    }

    private void ofAccepted(Item item) {
        boolean any = false;
        for (ReportedResult result : item.results()) {
            HistoryEntry own = ledger.history(result)
                    .last(entry -> entry.item() == item.number() && entry.mayHaveArrived() && !entry.withdraws());
            HistoryEntry delivered = ledger.delivered(result);
            if (own != null && delivered != null && delivered.version().equals(own.version())) {
                withdraw(result.sample(), delivered, null);
                any = true;
            }
        }
        if (!any) {
            throw nothing(item, "Name the message that brought the result that it has now");
        }
    }

    private static QuantException nothing(Item item, String remedy) {
        return QuantException.input("number " + item.number(), "the receiver has no result of it to withdraw", remedy);
    }

    private void withdraw(String sample, HistoryEntry delivered, @Nullable Item decided) {
        SampleHistory history = ledger.history(sample);
        ReportedResult result = ledger.result(history, delivered);
        if (withdrawn.putIfAbsent(List.of(sample, requireNonNull(delivered.code())), result) != null) {
            return;
        }
        for (HistoryEntry held :
                history.about(delivered.analyte(), delivered.code()).held()) {
            boolean settled = held.withdraws() || !held.version().isAfter(delivered.version()) || held.contradicted();
            if (settled && (decided == null || held.item() != decided.number())) {
                ledger.outbox.journal(
                        "superseded",
                        ledger.outbox.close(ledger.transaction.items().get(held.item()), "superseded by a withdrawal"));
            }
        }
        if (ledger.to.withdraws()) {
            if (decided != null) {
                ledger.outbox.close(decided, "withdrawn");
            }
            packer.withdraw(result, delivered);
            return;
        }
        long number = decided == null ? ledger.transaction.items().nextNumber() : decided.number();
        ledger.add(
                sample,
                HistoryEntry.of(
                                result,
                                delivered.code(),
                                delivered.version(),
                                number,
                                Fate.SENT,
                                Kind.WITHDRAWAL_BY_HAND)
                        .statedAs(Standing.CORRECTED, delivered.specimen(), false));
        ledger.hold(
                new Offer(result, false, number, Set.of()),
                Set.of(HoldReason.WITHDRAWAL, HoldReason.BY_HAND),
                "this delivery cannot withdraw a result; withdraw it by hand in the LIMS, and then dismiss this");
    }
}
