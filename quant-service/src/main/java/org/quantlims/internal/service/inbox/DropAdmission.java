package org.quantlims.internal.service.inbox;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.batch.Admission;
import org.quantlims.internal.service.batch.Submission;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import org.quantlims.internal.service.time.Ages;

/** Enters a quantified drop into the state as a batch, with what its name's past says against its sheet. */
public final class DropAdmission {
    private final InboxConfig inbox;
    private final Transaction transaction;

    public DropAdmission(InboxConfig inbox, Transaction transaction) {
        this.inbox = inbox;
        this.transaction = transaction;
    }

    /** Admits a drop that is still in the inbox. Returns why its sheet is doubted; null if it is not. */
    public @Nullable String admit(Drop drop, Staging.Staged staged, long batch, String archive) throws IOException {
        UsedName name = UsedName.read(transaction, inbox, drop.first());
        RunResult run = staged.run();
        String doubt = name == null || staged.original() != null || run == null
                ? null
                : doubtOfSheet(name, drop, staged.content(), run);
        if (doubt != null) {
            transaction.journal("doubted-sheet", "batch", batch, "reason", doubt);
        }
        admit(drop, staged, batch, archive, doubt == null ? Set.of() : Set.of(HoldReason.STALE_SHEET));
        return doubt;
    }

    /** Admits a drop, with doubts that fall on all its results. */
    void admit(Drop drop, Staging.Staged staged, long batch, String archive, Set<HoldReason> doubts) {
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
                                result -> doubts,
                                null));
        if (staged.run() != null) {
            Fingerprint content = original == null ? staged.content() : original.content();
            new UsedName(content.export(), batch, null, null, content.sheet() != null, batch)
                    .write(transaction, inbox, drop.first());
        }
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
