package org.quantlims.internal.service.outbox;

import java.util.List;
import java.util.Set;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.Batches;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/**
 * A later batch's result that was passed over as unchanged, because a waiting message said the same. It has no item of its own, so
 * it would be lost when that message is stopped.
 *
 * @param confirmed the result in the message
 */
record ConfirmingResult(HistoryEntry entry, ReportedResult confirmed) {
    /** Keeps it in the history, since the result that it confirms goes on in a new message. */
    void keep(Transaction transaction, Destination to) {
        transaction
                .histories()
                .change(
                        to.name(),
                        confirmed.sample(),
                        history -> history.entries().contains(entry) ? history : history.plus(entry));
    }

    /** Holds it in its own right, since the result that it confirms does not go. It may have had doubts that nobody has seen. */
    void hold(Transaction transaction, Destination to) {
        transaction.histories().change(to.name(), confirmed.sample(), history -> history.without(entry::equals));
        Ledger ledger = new Ledger(transaction, to, origin(transaction.batches()));
        MessagePacker packer = new MessagePacker(ledger);
        new Dispatch(ledger, packer).decide(List.of(Offer.of(result(), Set.of(HoldReason.RECALLED))));
        packer.finish();
    }

    /** The history keeps only the codes of a result's warnings. */
    private ReportedResult result() {
        return new ReportedResult(
                confirmed.sample(),
                true,
                entry.analyte(),
                confirmed.technique(),
                entry.concerns().isEmpty() ? Status.OK : Status.WARNING,
                entry.figures(),
                confirmed.coverageFactor(),
                confirmed.confidence(),
                entry.concerns().stream()
                        .map(code -> new Flag(code, Flag.Severity.WARNING, "See the report of its batch."))
                        .toList(),
                entry.specimen());
    }

    /** A repeat has no revisions, and its report is that of the batch that it repeats. */
    private Item.Origin origin(Batches batches) {
        return batches.revisions(entry.batch()).stream()
                .map(Revision::origin)
                .filter(origin -> origin.version().equals(entry.version()))
                .findFirst()
                .orElseGet(() -> {
                    StoredBatch batch = batches.find(entry.batch());
                    if (batch != null && batch.repeats() != null) {
                        batch = batches.find(batch.repeats());
                    }
                    return new Item.Origin(entry.version(), batch == null ? "" : batch.archive());
                });
    }
}
