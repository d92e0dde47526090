package org.quantlims.internal.service.workbench;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.Rejection;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.store.ReviewEvent.Kind;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.Transaction;

/** Records decisions on causes, and carries them into the outbox for every destination. */
public final class CauseDecisions {
    private final ServiceConfig config;
    private final Store store;
    private final Computations computations;

    @Inject
    CauseDecisions(ServiceConfig config, Store store, Computations computations) {
        this.config = config;
        this.store = store;
        this.computations = computations;
    }

    /** Accepts warnings. Results whose causes are all accepted are released, but not while the person has an unsaved draft. */
    public void accept(OpenBatch open, List<ReviewedCause> causes, String reason) throws IOException {
        if (causes.stream().anyMatch(ReviewedCause::isFailure)) {
            throw new IllegalArgumentException("A failure cannot be accepted");
        }
        store.update(transaction -> {
            causes.forEach(cause -> record(transaction, open, Kind.ACCEPTED, cause, changes(cause.results()), reason));
            settleIfSaved(transaction, open, reason);
        });
    }

    /** Rejects the results of causes. That takes effect at once, for the saved values that are the same. */
    public void reject(OpenBatch open, List<ReviewedCause> causes, String reason) throws IOException {
        Computed saved = computations.of(
                open.batch(), open.latest(), Edit.none(open.latest().recipe()), open.language());
        Map<ResultKey, String> recorded = computations.recorded(open.latest());
        Map<ResultKey, String> again = saved.reported();
        // The record may be lost, or another release may have computed it. The outbox then has the same result in other
        // figures.
        Map<ResultKey, String> same = causes.stream()
                .flatMap(cause -> changes(cause.results()).stream())
                .filter(result -> Objects.equals(result.after(), recorded.get(result.key()))
                        || Objects.equals(result.after(), again.get(result.key())))
                .collect(Collectors.toMap(ReviewEvent.Change::key, result -> reason, (first, second) -> first));
        store.update(transaction -> {
            causes.forEach(cause -> record(transaction, open, Kind.REJECTED, cause, changes(cause.results()), reason));
            rejectInOutbox(
                    transaction,
                    open,
                    open.latest(),
                    saved,
                    saved.withDerived(same).keySet(),
                    new DecidedBy(open.person(), reason));
            settleIfSaved(transaction, open, reason);
        });
    }

    /** Takes a decision back, in a batch that is never sent. */
    public void reopen(OpenBatch open, ReviewedCause cause, String reason) throws IOException {
        ReviewEvent verdict = cause.verdict();
        if (verdict == null || open.sends()) {
            throw new BatchChangedException();
        }
        store.update(transaction -> {
            record(
                    transaction,
                    open,
                    Kind.REOPENED,
                    cause,
                    verdict.kind() == Kind.REJECTED ? verdict.results() : List.of(),
                    reason);
            settleIfSaved(transaction, open, reason);
        });
    }

    private void record(
            Transaction transaction,
            OpenBatch open,
            Kind kind,
            ReviewedCause reviewed,
            List<ReviewEvent.Change> results,
            String reason) {
        Cause cause = reviewed.cause();
        if (!open.latest().equals(transaction.batches().latestRevision(open.number()))
                || transaction
                        .batches()
                        .lastEventOn(open.number(), reviewed.stamp())
                        .filter(last -> !open.events().contains(last))
                        .isPresent()) {
            throw new BatchChangedException();
        }
        transaction
                .batches()
                .addEvent(
                        open.number(),
                        new ReviewEvent(
                                kind,
                                open.latest().number(),
                                store.now(),
                                open.person(),
                                reason,
                                new ReviewEvent.DecidedCause(
                                        cause.code(), cause.analyte(), cause.sample(), reviewed.stamp()),
                                results));
        transaction.journal(
                "cause-" + kind.name().toLowerCase(Locale.ROOT),
                "batch",
                open.number(),
                "revision",
                open.latest().number(),
                "code",
                cause.code(),
                "analyte",
                cause.analyte(),
                "sample",
                cause.sample(),
                "results",
                results.stream()
                        .map(result -> List.of(result.sample(), result.analyte(), String.valueOf(result.after())))
                        .toList(),
                "person",
                open.person(),
                "reason",
                reason);
    }

    /** Carries out the decisions that hold for a batch as it is saved. */
    void settle(OpenBatch open) throws IOException {
        store.update(transaction -> {
            if (open.latest().equals(transaction.batches().latestRevision(open.number()))) {
                settleIfSaved(transaction, open, null);
            }
        });
    }

    private void settleIfSaved(Transaction transaction, OpenBatch open, @Nullable String reason) {
        if (!open.isUnsaved() && open.computed().run() != null) {
            settle(transaction, open, open.latest(), open.computed(), new DecidedBy(open.person(), reason));
        }
    }

    /** Closes what is held and rejected, and releases what is held for accepted warnings alone. */
    void settle(Transaction transaction, OpenBatch open, Revision revision, Computed saved, DecidedBy by) {
        Review review = new Review(saved, transaction.batches().events(open.number()), result -> false);
        if (!open.sends() || transaction.approvals().isAwaited(revision.origin().version())) {
            transaction.batches().setOpenCauses(open.number(), review.open().size());
        }
        if (!open.sends()) {
            return;
        }
        Set<ResultKey> rejected = transaction.items().of(open.number(), Item.Stage.HELD).stream()
                .filter(item -> !item.reasons().contains(HoldReason.WITHDRAWAL))
                .map(item -> item.result().key())
                .filter(key -> review.rejection(key) != null)
                .collect(Collectors.toSet());
        rejectInOutbox(transaction, open, revision, saved, rejected, by);
        List<Item> free = transaction.items().of(open.number(), Item.Stage.HELD).stream()
                .filter(item ->
                        item.reasonsBesidesOrders().isEmpty() && item.result().status() == Status.WARNING)
                .filter(item -> review.isAccepted(item.result())
                        && !transaction.approvals().wasReleased(item.number()))
                .toList();
        if (!free.isEmpty()) {
            new Decisions(config, transaction, by).decide(Decision.RELEASE, Selection.of(free), false);
        }
    }

    private static void rejectInOutbox(
            Transaction transaction,
            OpenBatch open,
            Revision revision,
            Computed saved,
            Set<ResultKey> keys,
            DecidedBy by) {
        if (open.inbox() != null && saved.run() != null && !keys.isEmpty()) {
            List<ReportedResult> results = ReportedResult.of(saved.run()).stream()
                    .filter(result -> keys.contains(result.key()))
                    .toList();
            open.inbox()
                    .destinations()
                    .forEach(to -> new Rejection(transaction, to, revision.origin()).reject(results, by));
        }
    }

    private static List<ReviewEvent.Change> changes(List<Result> results) {
        return results.stream()
                .map(result -> {
                    String text = Computed.text(result.reported(), result.unit(), result.conformity());
                    return new ReviewEvent.Change(result.sample(), result.analyte(), text, text);
                })
                .toList();
    }
}
