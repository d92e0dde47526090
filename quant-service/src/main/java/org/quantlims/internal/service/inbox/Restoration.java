package org.quantlims.internal.service.inbox;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.batch.GuardedEngine;
import org.quantlims.internal.service.batch.LostRevisions;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.Recall;
import org.quantlims.internal.service.outbox.SentCount;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Backup;
import org.quantlims.internal.service.store.BatchSummary;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices a state that is older than the archive, because it is from a backup or was lost. What happened in between is not known, so
 * whatever may have been sent then is held: what was pending or held, and the results of the batches that only the archive knows.
 */
public final class Restoration {
    private static final Logger LOG = LoggerFactory.getLogger(Restoration.class);
    private static final String BATCH = "batch";

    private final ServiceConfig config;
    private final Store store;
    private final ArchiveScan scan;
    private final SentCount sent;
    private final GuardedEngine engine;
    private final LostRevisions revisions;

    /**
     * How a state compares with the archive.
     *
     * @param sent the archive's count of what was sent
     * @param lost the batches that the state lacks
     */
    private record Gap(boolean behind, long sent, List<ArchiveScan.Found> lost) {}

    private record Known(long sent, long nextBatch, String lastFolder, boolean behind) {}

    @Inject
    Restoration(ServiceConfig config, Store store, SentCount sent, GuardedEngine engine, LostRevisions revisions) {
        this.config = config;
        this.store = store;
        this.scan = new ArchiveScan(config);
        this.sent = sent;
        this.engine = engine;
        this.revisions = revisions;
    }

    /** Returns whether the next start will hold what may have been sent. */
    public boolean isBehind() throws IOException {
        return gap(scan.stateId()).behind();
    }

    private Gap gap(String id) throws IOException {
        long counted = sent.inArchive(id);
        Known known = store.read(transaction -> new Known(
                SentCount.inState(transaction),
                transaction.batches().nextNumber(),
                transaction.batches().lastFolder(),
                transaction.facts().get(Backup.BEHIND, "") != null));
        boolean behind = known.behind() || counted > known.sent();
        // Newer batches can only be in the folders of the last batch's day and later, unless the clock has been set
        // back.
        String fromDay = Collections.min(List.of(
                known.lastFolder().split("/", 2)[0],
                LocalDate.ofInstant(store.now(), ZoneOffset.UTC).minusDays(1).toString()));
        List<ArchiveScan.Found> lost =
                behind || scan.mayHave(id, known.nextBatch(), fromDay) ? scan.from(id, known.nextBatch()) : List.of();
        // An upload sends nothing by itself, and a kill can leave its folder without its entry.
        return new Gap(behind || !lost.stream().allMatch(ArchiveScan.Found::isUpload), counted, lost);
    }

    /** Catches up with the archive, a batch at a time. After a kill, the next start goes on with it. */
    public void catchUp() throws IOException {
        String id = scan.stateId();
        Gap gap = gap(id);
        if (gap.behind()) {
            holdPending(gap);
            for (BatchSummary known :
                    store.read(transaction -> transaction.batches().summaries(Long.MAX_VALUE, Integer.MAX_VALUE))) {
                if (revisions.areInArchive(known.batch(), known.revision())) {
                    change(transaction ->
                            revisions.recover(transaction, known.batch().number()));
                }
            }
        }
        for (ArchiveScan.Found batch : gap.lost()) {
            change(transaction -> recover(transaction, id, batch));
        }
        if (gap.behind()) {
            store.update(transaction -> transaction.facts().delete(Backup.BEHIND, ""));
        }
    }

    private void holdPending(Gap gap) throws IOException {
        Long from = gap.lost().isEmpty() ? null : gap.lost().get(0).number();
        Long to = gap.lost().isEmpty()
                ? null
                : gap.lost().get(gap.lost().size() - 1).number();
        LOG.warn(
                "The state is older than the archive, as if lost or restored from a backup{}. What may have been sent since is held",
                from == null ? "" : ": it lacks batches " + from + " to " + to);
        change(transaction -> {
            transaction.journal("restored", "from", from, "to", to);
            transaction.facts().put(Backup.BEHIND, "", true);
            SentCount.raiseTo(transaction, gap.sent());
            config.destinations().forEach(destination -> Recall.ofRestored(transaction, destination));
        });
    }

    private void change(Store.Action action) throws IOException {
        store.change(transaction -> {
                    action.apply(transaction);
                    return new IntakeLog().held(transaction);
                })
                .write();
    }

    /** Computes a batch again under the method in its record. A repeat has no record, and sent nothing by itself. */
    private void recover(Transaction transaction, String id, ArchiveScan.Found batch) {
        if (batch.isUpload()) {
            enterOnly(
                    transaction,
                    batch,
                    null,
                    "the state lost this upload; its files are in the archive, so upload them again");
            return;
        }
        InboxConfig inbox = config.inboxes().stream()
                .filter(configured -> ArchiveScan.seal(id, configured).equals(batch.seal()))
                .findFirst()
                .orElse(config.inboxes().get(0));
        Path input = batch.folder().resolve(Archive.INPUT);
        Drop drop;
        Staging.Staged staged;
        try {
            ArchivedDrop archived = ArchivedDrop.read(batch.folder(), inbox);
            drop = archived.drop();
            RunResult run = engine.run(
                    drop.first().shown(),
                    inbox.job(archived.method().method(), drop.first().in(input), drop.sheet(input)));
            staged = new Staging.Staged(
                    Staging.fingerprint(drop, input, archived.methodSha256()), archived.recipe(), null, run);
        } catch (IOException | RuntimeException e) {
            enterOnly(
                    transaction,
                    batch,
                    inbox.key(),
                    Files.exists(batch.folder().resolve(Archive.REPEAT_NOTE)) ? null : Printable.failure(e));
            return;
        }
        transaction.journal("recovered", BATCH, batch.number(), "archive", batch.archive());
        new DropAdmission(inbox, transaction)
                .admit(drop, staged, batch.number(), batch.archive(), Set.of(HoldReason.RESTORED));
        revisions.recover(transaction, batch.number());
    }

    /** Enters a batch under its number, and offers nothing of it. */
    private void enterOnly(
            Transaction transaction, ArchiveScan.Found batch, @Nullable String inbox, @Nullable String failure) {
        if (failure != null) {
            LOG.error(
                    "Batch {} cannot be read from {}; compare its report with the LIMS by hand: {}",
                    batch.number(),
                    batch.folder(),
                    failure);
            transaction.journal("recovered", BATCH, batch.number(), "archive", batch.archive(), "failure", failure);
        }
        transaction
                .batches()
                .add(new StoredBatch(
                        batch.number(),
                        String.valueOf(batch.folder().getFileName()),
                        inbox,
                        store.now(),
                        new Fingerprint("", null, null),
                        batch.archive(),
                        null,
                        failure));
    }
}
