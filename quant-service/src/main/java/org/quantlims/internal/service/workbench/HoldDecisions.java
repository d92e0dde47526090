package org.quantlims.internal.service.workbench;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.OutboxReader;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Dismissals;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.Transaction;

/** Carries out the outbox's decisions on a {@link Hold}, and enters them in the batch's history. */
public final class HoldDecisions {
    private final ServiceConfig config;
    private final Store store;
    private final Computations computations;

    /** One result of an item, beside what its receiver has now; that is null if it has nothing. */
    public record Line(
            Item item, ReportedResult result, @Nullable Figures now, Dismissals.@Nullable Dismissal dismissedBefore) {}

    @Inject
    HoldDecisions(ServiceConfig config, Store store, Computations computations) {
        this.config = config;
        this.computations = computations;
        this.store = store;
    }

    /** Returns whether releasing a hold would send values of a changed method, which no approver has stood behind yet. */
    public static boolean needsApprover(OpenBatch open, Hold hold) {
        int vouched = IntStream.concat(
                        IntStream.of(1),
                        open.approvals().stream()
                                .mapToInt(approval -> approval.version().revision()))
                .max()
                .orElseThrow();
        return hold.items().stream()
                .mapToInt(item -> item.origin().version().revision())
                .filter(revision -> revision > vouched)
                .anyMatch(revision -> !open.revisions()
                        .get(revision - 1)
                        .recipe()
                        .method()
                        .equals(open.revisions().get(vouched - 1).recipe().method()));
    }

    /** Returns the first results of a hold. */
    public List<Line> lines(Hold hold, int most) throws IOException {
        return store.read(transaction -> hold.items().stream()
                .flatMap(item -> item.results().stream().map(result -> Map.entry(item, result)))
                .limit(most)
                .map(pair -> {
                    HistoryEntry now = new OutboxReader(config, transaction).delivered(pair.getKey(), pair.getValue());
                    return new Line(
                            pair.getKey(),
                            pair.getValue(),
                            now == null || now.item() == pair.getKey().number() ? null : now.figures(),
                            transaction.dismissals().of(pair.getValue()).stream()
                                    .findFirst()
                                    .orElse(null));
                })
                .toList());
    }

    /** Returns a text that changes if an item of a hold does, or what its receiver has. */
    public String stamp(Hold hold) throws IOException {
        return store.read(transaction -> stamp(transaction, hold));
    }

    private String stamp(Transaction transaction, Hold hold) {
        OutboxReader reader = new OutboxReader(config, transaction);
        return Disk.sha256(hold.unblocked().size()
                + hold.items().stream()
                        .map(shown -> transaction.items().get(shown.number()))
                        .map(item -> {
                            HistoryEntry now = item.message() == null ? reader.delivered(item, item.result()) : null;
                            return item.number() + " " + item.stage() + " " + item.cause() + " "
                                    + (now == null ? 0 : now.item());
                        })
                        .collect(Collectors.joining("\n")));
    }

    /** A rule that is broken across runs is no cause of the record, so only its release can tell the approver and the report of it. */
    private static ReviewEvent.@Nullable DecidedCause brokenRule(List<Item> released) {
        String analytes = released.stream()
                .filter(item -> item.reasons().contains(HoldReason.CONTROL_RULE))
                .map(item -> item.result().analyte())
                .distinct()
                .collect(Collectors.joining(", "));
        return analytes.isEmpty()
                ? null
                : new ReviewEvent.DecidedCause("CONTROL_RULE_BROKEN", analytes, null, HoldReason.CONTROL_RULE.key());
    }

    /**
     * Decides on a hold, and returns what came of it.
     *
     * @param shown the stamp that it had when the person saw it
     */
    public List<Item> decide(OpenBatch open, Hold hold, Decision decision, String shown, String reason)
            throws IOException {
        List<Item> taken = hold.takenBy(decision);
        boolean rejects = decision == Decision.DISMISS && hold.isAboutValues();
        Map<ResultKey, String> reported = open.revisions().isEmpty() ? Map.of() : computations.recorded(open.latest());
        return store.change(transaction -> {
            if (taken.isEmpty() || !stamp(transaction, hold).equals(shown)) {
                throw new BatchChangedException();
            }
            List<Item> outcome = new Decisions(config, transaction, new DecidedBy(open.person(), reason))
                    .decide(decision, Selection.of(taken), rejects)
                    .items();
            List<ReviewEvent.Change> results = taken.stream()
                    .flatMap(item -> item.results().stream())
                    .map(result -> {
                        String own = result.failed() ? "" : result.shown();
                        // The grid knows a rejected result by its text in the report, which has the interval too.
                        String text = rejects ? reported.getOrDefault(result.key(), own) : own;
                        return new ReviewEvent.Change(result.sample(), result.analyte(), text, text);
                    })
                    .distinct()
                    .toList();
            transaction
                    .batches()
                    .addEvent(
                            open.number(),
                            new ReviewEvent(
                                    rejects
                                            ? ReviewEvent.Kind.REJECTED
                                            : ReviewEvent.Kind.valueOf(
                                                    decision.event().toUpperCase(Locale.ROOT)),
                                    open.summary().revision(),
                                    store.now(),
                                    open.person(),
                                    reason,
                                    decision == Decision.RELEASE ? brokenRule(taken) : null,
                                    results));
            return outcome;
        });
    }
}
