package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Predicate;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.Transaction;

/** Marks a result as rejected in its batch's review once the outbox has given it up everywhere, so that no report shows it as good. */
final class GivenUp {
    private GivenUp() {}

    /** Call it after the results of one revision were dismissed or withdrawn. */
    static void note(
            Transaction transaction,
            List<Destination> destinations,
            Item.Origin origin,
            List<ReportedResult> results,
            DecidedBy by) {
        List<ReviewEvent.Change> gone = results.stream()
                .filter(result -> result.sampleNamed() && !result.failed())
                .filter(result -> destinations.stream()
                        .allMatch(to -> isGone(
                                transaction
                                        .histories()
                                        .of(to.name(), result.sample())
                                        .about(result.analyte(), null),
                                result)))
                .map(result ->
                        new ReviewEvent.Change(result.sample(), result.analyte(), result.shown(), result.shown()))
                .distinct()
                .toList();
        Revision latest = transaction.batches().latestRevision(origin.batch());
        if (!gone.isEmpty() && latest != null) {
            transaction
                    .batches()
                    .addEvent(
                            origin.batch(),
                            new ReviewEvent(
                                    ReviewEvent.Kind.REJECTED,
                                    latest.number(),
                                    transaction.now().toInstant(),
                                    by.person(),
                                    requireNonNullElse(by.reason(), ""),
                                    null,
                                    gone));
        }
    }

    /** A value that an edit has replaced is not judged by its withdrawal: undoing the edit brings it back. */
    private static boolean isGone(SampleHistory history, ReportedResult result) {
        Predicate<HistoryEntry> same = entry -> entry.figures().equals(result.figures());
        return history.delivered().stream().noneMatch(same)
                && history.held().stream().filter(held -> !held.withdraws()).noneMatch(same)
                && history.last(same.and(HistoryEntry::contradicted)) == null;
    }
}
