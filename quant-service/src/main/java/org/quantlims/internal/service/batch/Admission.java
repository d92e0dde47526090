package org.quantlims.internal.service.batch;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.config.ApprovalRule;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.Recall;
import org.quantlims.internal.service.outbox.Reconciliation;
import org.quantlims.internal.service.policy.Arrival;
import org.quantlims.internal.service.policy.ControlResults;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.Specimen;
import org.quantlims.internal.service.policy.Version;
import org.quantlims.internal.service.store.Batches;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** Enters a new batch or revision into the state, and offers its results to the outbox. Every batch comes this way. */
public final class Admission {
    private final Transaction transaction;
    private final Batches batches;

    public Admission(Transaction transaction) {
        this.transaction = transaction;
        this.batches = transaction.batches();
    }

    /** Returns the batch that some content repeats, or null. An export alone also repeats a batch that had a sheet for it. */
    public static @Nullable StoredBatch originalOf(Transaction transaction, Fingerprint content) {
        return transaction.batches().ofExport(content.export()).stream()
                .filter(batch -> batch.content().equals(content)
                        || (content.sheet() == null && batch.content().sheet() != null))
                .reduce((first, second) -> second)
                .map(batch -> batch.repeats() == null
                        ? batch
                        : requireNonNullElse(transaction.batches().find(batch.repeats()), batch))
                .orElse(null);
    }

    /** Returns the named samples of a run, in its order. */
    public static List<String> samples(RunResult run) {
        return run.results().stream()
                .filter(Result::sampleNamed)
                .map(Result::sample)
                .distinct()
                .toList();
    }

    /** Returns the samples of a run that do not match an inbox's pattern. A name that is only a file's is held instead. */
    public static List<String> notSent(InboxConfig inbox, RunResult run) {
        return samples(run).stream().filter(sample -> !inbox.sends(sample)).toList();
    }

    /** Enters a batch under a number, with the name of its folder in the archive. */
    public void admit(long number, String archive, Submission submission) {
        InboxConfig inbox = submission.inbox();
        StoredBatch original = submission.original();
        StoredBatch batch = new StoredBatch(
                number,
                submission.name(),
                inbox == null ? null : inbox.key(),
                transaction.now().toInstant(),
                original == null ? submission.content() : original.content(),
                archive,
                original == null ? null : original.number(),
                null);
        batches.add(batch);
        RunResult run = submission.run();
        if (run == null) {
            return;
        }
        // A repeat has no report of its own.
        Item.Origin origin = new Item.Origin(new Version(number, 1), original == null ? archive : original.archive());
        if (original == null) {
            batches.add(
                    new Revision(origin, submission.recipe(), submission.author(), null, batch.received(), count(run)));
        }
        index(number, inbox, run);
        Set<String> outOfControl = original == null ? ControlHistory.enter(transaction, batch, inbox, run) : Set.of();
        int itemsBefore = transaction.items().changed().size();
        if (inbox != null) {
            offer(
                    batch,
                    inbox,
                    origin,
                    run,
                    arrival(batch, inbox, submission, run).withControlsBroken(outOfControl));
        }
        if (original == null || transaction.items().changed().size() > itemsBefore) {
            batches.markOffered(number);
        }
    }

    /** Enters an upload that could not be computed. It has a first revision with no record, from which an analyst can mend it. */
    public void admitUnreadable(long number, String archive, Submission submission, String failure) {
        Instant now = transaction.now().toInstant();
        batches.add(new StoredBatch(
                number,
                submission.name(),
                submission.inbox() == null ? null : submission.inbox().key(),
                now,
                submission.content(),
                archive,
                null,
                failure));
        batches.add(new Revision(
                new Item.Origin(new Version(number, 1), archive),
                submission.recipe(),
                submission.author(),
                null,
                now,
                0));
    }

    /** Enters a later revision. What it changes is recalled, and held until a person releases it. */
    void revise(
            StoredBatch batch, @Nullable InboxConfig inbox, Revision revision, RunResult run, HoldReason... doubts) {
        Set<String> before = new LinkedHashSet<>(batches.sendableSamples(batch.number()));
        batches.add(revision);
        batches.markOffered(batch.number());
        index(batch.number(), inbox, run);
        Set<String> outOfControl = ControlHistory.enter(transaction, batch, inbox, run);
        if (inbox != null) {
            Set<Long> sameExport = sameExport(batch, inbox);
            sameExport.add(batch.number());
            offer(
                    batch,
                    inbox,
                    revision.origin(),
                    run,
                    new Arrival(
                                    revision.origin().version(),
                                    sendable(inbox, run),
                                    Specimen.excluded(run),
                                    sameExport,
                                    before,
                                    0,
                                    false,
                                    result -> EnumSet.of(HoldReason.REVISED, doubts))
                            .withControlsBroken(outOfControl));
        }
    }

    /** Enters a drop that could not be read, and holds what has not gone yet of the batches that it may be a new version of. */
    public void reject(StoredBatch batch, InboxConfig inbox, @Nullable Long sameName) {
        Set<Long> earlier = sameExport(batch, inbox);
        batches.add(batch);
        inbox.destinations()
                .forEach(to -> Recall.ofBatches(
                        transaction, to, earlier.isEmpty() && sameName != null ? Set.of(sameName) : earlier));
    }

    /** Returns whether a person must decide on a cause. Nobody need if it is of one injection alone, and another injection, such as a diluted one, gives the result. */
    public static boolean needsDecision(Cause cause) {
        List<Result> results = cause.detail().results();
        return cause.detail().curve() != null
                || results.isEmpty()
                || results.stream().anyMatch(Result::preferred);
    }

    static int count(RunResult run) {
        return (int) run.results().stream().filter(Result::preferred).count();
    }

    private void index(long batch, @Nullable InboxConfig inbox, RunResult run) {
        batches.addSamples(batch, samples(run), sample -> inbox == null || inbox.sends(sample));
        if (inbox != null) {
            transaction.approvals().require(batch, inbox.approval());
            transaction.orders().require(batch, inbox.orders() != null);
        }
        if (inbox == null || inbox.destinations().isEmpty() || inbox.approval() != ApprovalRule.NONE) {
            batches.setOpenCauses(batch, (int)
                    run.causes().stream().filter(Admission::needsDecision).count());
        }
        List<String> notSent = inbox == null ? List.of() : notSent(inbox, run);
        if (!notSent.isEmpty()) {
            transaction.journal("not-sent", "batch", batch, "samples", notSent);
        }
    }

    private void offer(StoredBatch batch, InboxConfig inbox, Item.Origin origin, RunResult run, Arrival arrival) {
        ControlResults controls =
                ControlResults.of(run, requireNonNullElse(batch.content().export(), Disk.sha256(batch.archive())));
        Reconciliation.offer(transaction, inbox.destinations(), arrival, controls, origin.archive());
        if (arrival.results().isEmpty()
                && batch.repeats() == null
                && !inbox.destinations().isEmpty()) {
            Reconciliation.nothingToSend(transaction, inbox.destinations().get(0), origin, batch.name());
        }
    }

    private Arrival arrival(StoredBatch batch, InboxConfig inbox, Submission submission, RunResult run) {
        Set<Long> earlier = sameExport(batch, inbox);
        // An export that was edited since would undo the edits, so like a repeat it replaces nothing by itself.
        boolean edited =
                earlier.stream().anyMatch(number -> batches.revisions(number).size() > 1);
        Set<String> earlierSamples = edited
                ? Set.of()
                : Stream.concat(earlier.stream(), Stream.ofNullable(submission.sameName()))
                        .flatMap(number -> batches.sendableSamples(number).stream())
                        .collect(Collectors.toCollection(LinkedHashSet::new));
        Function<ReportedResult, Set<HoldReason>> doubts = result -> Stream.concat(
                        submission.doubts().apply(result.key()).stream(),
                        edited ? Stream.of(HoldReason.EDITED_BEFORE) : Stream.empty())
                .collect(Collectors.toSet());
        return new Arrival(
                new Version(batch.number(), 1),
                sendable(inbox, run),
                edited ? Map.of() : Specimen.excluded(run),
                earlier,
                earlierSamples,
                requireNonNullElse(submission.sameName(), 0L),
                edited || submission.original() != null,
                doubts);
    }

    private Set<Long> sameExport(StoredBatch batch, InboxConfig inbox) {
        return batches.ofExport(batch.content().export()).stream()
                .filter(other -> other.isFrom(inbox.key()))
                .map(StoredBatch::number)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static List<ReportedResult> sendable(InboxConfig inbox, RunResult run) {
        return ReportedResult.of(run).stream()
                .filter(result -> !result.sampleNamed() || inbox.sends(result.sample()))
                .toList();
    }
}
