package org.quantlims.internal.service.inbox;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.batch.Admission;
import org.quantlims.internal.service.batch.Submission;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import org.quantlims.internal.service.time.Ages;

/** Enters a quantified drop into the state as a batch, with the doubts that the way of its arrival raises. */
public final class DropAdmission {
    private final InboxConfig inbox;
    private final Transaction transaction;

    public DropAdmission(InboxConfig inbox, Transaction transaction) {
        this.inbox = inbox;
        this.transaction = transaction;
    }

    /**
     * Admits a drop that is still in the inbox. Returns why its sheet is doubted; null if it is not.
     *
     * @param takenBefore whether a service with another state may have stored it
     */
    public @Nullable String admit(Drop drop, Staging.Staged staged, long batch, String archive, boolean takenBefore)
            throws IOException {
        RunResult run = staged.original() == null ? staged.run() : null;
        String doubt = run == null ? null : doubtOfSheet(drop, staged.content(), run);
        if (doubt != null) {
            transaction.journal("doubted-sheet", "batch", batch, "reason", doubt);
        }
        Set<ResultKey> unordered = run == null
                        || Staging.isKnown(transaction, inbox, staged.content().export())
                ? Set.of()
                : ArrivalDoubt.of(transaction, inbox, drop.first().name()).resultsToHold(run, transaction, inbox);
        forgetArrivalDoubt(drop);
        enter(drop, staged, batch, archive, result -> {
            Set<HoldReason> doubts = EnumSet.noneOf(HoldReason.class);
            if (doubt != null) {
                doubts.add(HoldReason.STALE_SHEET);
            }
            if (takenBefore) {
                doubts.add(HoldReason.RESTORED);
            }
            if (staged.cutShort().contains(result)) {
                doubts.add(HoldReason.CUT_SHORT);
            }
            if (unordered.contains(result)) {
                doubts.add(HoldReason.ORDER_UNKNOWN);
            }
            return doubts;
        });
        return doubt;
    }

    private void forgetArrivalDoubt(Drop drop) {
        drop.exports().forEach(export -> ArrivalDoubt.forget(transaction, inbox, export.name()));
    }

    /** Admits a drop, with doubts that fall on all its results. */
    void admit(Drop drop, Staging.Staged staged, long batch, String archive, Set<HoldReason> doubts) {
        enter(drop, staged, batch, archive, result -> doubts);
    }

    private void enter(
            Drop drop, Staging.Staged staged, long batch, String archive, Function<ResultKey, Set<HoldReason>> doubts) {
        UsedName name = UsedName.read(transaction, inbox, drop.first());
        StoredBatch original = staged.original();
        new Admission(transaction)
                .admit(
                        batch,
                        archive,
                        new Submission(
                                drop.first().shown(),
                                inbox,
                                staged.content(),
                                staged.recipe(),
                                original,
                                staged.run(),
                                name == null ? null : name.lastRead(),
                                doubts,
                                null));
        if (staged.run() != null) {
            Fingerprint content = original == null ? staged.content() : original.content();
            new UsedName(content.export(), batch, null, null, content.sheet() != null, batch)
                    .write(transaction, inbox, drop.first());
        }
    }

    private @Nullable String doubtOfSheet(Drop drop, Fingerprint content, RunResult run) throws IOException {
        if (drop.misnamedSheet()) {
            return QuantException.quote(drop.sheets().get(0).shown()) + " was applied, but "
                    + (drop.sheets().size() > 1 ? "there is more than one sheet" : "it is misnamed");
        }
        UsedName name = UsedName.read(transaction, inbox, drop.first());
        return name == null ? null : doubtOfSheet(name, drop, content, run);
    }

    /** Returns why the sheet may have been meant for the last export of the same name; null if nothing says so. */
    private @Nullable String doubtOfSheet(UsedName name, Drop drop, Fingerprint content, RunResult run)
            throws IOException {
        StoredBatch last =
                name.lastRead() == null ? null : transaction.batches().find(name.lastRead());
        if (content.sheet() == null
                || content.export()
                        .equals(last == null ? name.export() : last.content().export())) {
            return null;
        }
        String other = "batch " + (last == null ? name.batch() : last.number()) + ", another export of the same name";
        Duration waited = Collections.max(List.of(
                name.waited(content, transaction.now().toInstant()),
                Duration.between(
                        drop.sheets().get(0).arrived(inbox.path()), drop.first().arrived(inbox.path()))));
        if (waited.compareTo(inbox.sheetWait()) > 0) {
            return "it waited " + Ages.of(waited) + " after " + other;
        }
        Set<String> before =
                last == null ? Set.of() : Set.copyOf(transaction.batches().sendableSamples(last.number()));
        return Admission.samples(run).stream()
                .filter(before::contains)
                .findFirst()
                .map(sample -> "it names " + QuantException.quote(sample) + ", as did " + other)
                .orElse(null);
    }

    /** Enters a drop that could not be read. The hash of its export is null if not even that could be had. */
    void reject(Drop drop, @Nullable String export, long batch, String reason) {
        UsedName name = UsedName.read(transaction, inbox, drop.first());
        Long last = name == null ? null : name.lastRead();
        forgetArrivalDoubt(drop);
        String hash = requireNonNullElse(export, "");
        new UsedName(hash, batch, null, null, !drop.sheets().isEmpty(), last).write(transaction, inbox, drop.first());
        new Admission(transaction)
                .reject(
                        new StoredBatch(
                                batch,
                                drop.first().shown(),
                                inbox.key(),
                                transaction.now().toInstant(),
                                new Fingerprint(hash, null, null),
                                "",
                                null,
                                reason),
                        inbox,
                        last);
    }
}
