package org.quantlims.internal.service.inbox;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.Staging.BadDropException;
import org.quantlims.internal.service.inbox.Staging.Staged;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one drop from the inbox. After its {@link Staging}, one transaction stores its messages and its
 * {@link InboxRemoval}. Before that commit nothing has happened, and after it the rest is repeated until it is done.
 */
public final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final String BATCH = "batch";

    private final ServiceConfig config;
    private final Store store;
    private final StateFolder state;
    private final Archive archive;
    private final Staging staging;

    @Inject
    Intake(ServiceConfig config, Store store, StateFolder state, Archive archive, Staging staging) {
        this.config = config;
        this.store = store;
        this.state = state;
        this.archive = archive;
        this.staging = staging;
    }

    /**
     * Archives or rejects a drop, or returns false if it has changed. Call {@link #clearInbox} next.
     *
     * @throws IOException if a disk fails; the drop is then still in the inbox
     */
    boolean take(InboxConfig inbox, MethodText method, Drop drop, InboxClaim claim) throws IOException {
        try {
            return stageAndDecide(inbox, method, drop, claim);
        } catch (OutOfMemoryError e) {
            // Only out here is the batch's memory free again.
            Disk.delete(archive.hidden("drop"));
            return isStored(inbox, drop)
                    || reject(
                            inbox,
                            drop,
                            drop.first().shown()
                                    + ": Quant ran out of memory for it. Allow Java more memory, or split the batch.");
        }
    }

    private boolean isStored(InboxConfig inbox, Drop drop) throws IOException {
        return store.read(transaction -> transaction.facts().all(InboxRemoval.TOPIC)).values().stream()
                .anyMatch(removal ->
                        inbox.key().equals(removal.inbox()) && removal.parts().equals(drop.parts()));
    }

    private boolean stageAndDecide(InboxConfig inbox, MethodText method, Drop drop, InboxClaim claim)
            throws IOException {
        Path stage = archive.hidden("drop");
        Staged staged = null;
        try {
            Disk.delete(stage);
            staged = drop.unchangedIn(inbox.path()) ? staging.stage(inbox, method, drop, stage) : null;
        } catch (BadDropException bad) {
            return reject(
                    inbox,
                    drop,
                    String.valueOf(bad.getMessage()).replace(stage.resolve(Archive.INPUT) + File.separator, ""));
        } catch (IOException e) {
            if (drop.unchangedIn(inbox.path())) {
                throw e;
            }
        } finally {
            if (staged == null) {
                Disk.delete(stage);
            }
        }
        if (staged != null) {
            accept(inbox, drop, staged, stage, claim);
        }
        return staged != null;
    }

    private void accept(InboxConfig inbox, Drop drop, Staged staged, Path stage, InboxClaim claim) throws IOException {
        String stateId = state.id();
        StoredBatch original = staged.original();
        Fingerprint content = staged.content();
        String name = drop.first().shown();
        boolean takenBefore = claim.mayBeTakenByAnother(stateId, drop.first(), content.export());
        store.change(transaction -> {
                    long batch = transaction.batches().nextNumber();
                    String folder =
                            archive.nameFor(batch, name, transaction.now().toLocalDate());
                    Path numbered = archive.hidden(String.valueOf(batch));
                    Disk.delete(numbered);
                    Disk.rename(stage, numbered);
                    transaction
                            .facts()
                            .put(
                                    InboxRemoval.TOPIC,
                                    String.valueOf(batch),
                                    new InboxRemoval(batch, drop.parts(), Archive.encoded(folder), null, inbox.key()));
                    journalArrival(transaction, inbox, drop, staged, batch, folder);
                    String doubt =
                            new DropAdmission(inbox, transaction).admit(drop, staged, batch, folder, takenBefore);
                    IntakeLog log = new IntakeLog();
                    if (original != null) {
                        log.warn(name + " repeats batch " + original.number() + ", so nothing is sent for it");
                    } else {
                        log.taken(inbox, name, batch, folder, requireNonNull(staged.run()));
                    }
                    if (doubt != null) {
                        log.warn("The sheet of " + name + " may be the wrong one: " + doubt);
                    }
                    if (takenBefore) {
                        log.warn(
                                "Another service was stopped while it took " + name + ", and may send its results too");
                    }
                    claim.note(stateId, drop.first(), content.export());
                    return log.held(transaction);
                })
                .write();
    }

    private void journalArrival(
            Transaction transaction, InboxConfig inbox, Drop drop, Staged staged, long batch, String folder)
            throws IOException {
        StoredBatch original = staged.original();
        Fingerprint content = staged.content();
        transaction.journal(
                original == null ? "received" : "duplicate",
                BATCH,
                batch,
                "files",
                names(drop),
                "sha256",
                content.export(),
                "sheetSha256",
                content.sheet(),
                "methodSha256",
                content.method(),
                "archive",
                folder,
                "repeats",
                original == null ? null : original.number(),
                "inbox",
                inbox.key(),
                Archive.RECORDS,
                Archive.recordIn(archive.hidden(String.valueOf(batch)), folder));
    }

    private boolean reject(InboxConfig inbox, Drop drop, String reason) throws IOException {
        if (!drop.unchangedIn(inbox.path())) {
            return false;
        }
        String hash = hashIfReadable(inbox, drop.first());
        boolean crowded = drop.parts().stream().anyMatch(part -> isInTheWay(part.in(config.rejected())));
        store.change(transaction -> {
                    long batch = transaction.batches().nextNumber();
                    String folder = crowded ? "batch-" + batch + "-" + state.id() : "";
                    // A kill may have left the copy of a drop that was to get this number.
                    Disk.delete(archive.hidden(String.valueOf(batch)));
                    transaction
                            .facts()
                            .put(
                                    InboxRemoval.TOPIC,
                                    String.valueOf(batch),
                                    new InboxRemoval(batch, drop.parts(), folder, reason, inbox.key()));
                    transaction.journal(
                            "rejected",
                            BATCH,
                            batch,
                            "files",
                            names(drop),
                            "sha256",
                            hash,
                            "reason",
                            reason,
                            "inbox",
                            inbox.key());
                    new DropAdmission(inbox, transaction).reject(drop, hash, batch, reason);
                    return new IntakeLog()
                            .warn(drop.first().shown() + " is rejected: " + reason)
                            .held(transaction);
                })
                .write();
        return true;
    }

    /** Returns whether something rejected earlier has this name, or that of one of its folders. */
    private boolean isInTheWay(Path target) {
        for (Path above = Disk.parent(target);
                above.startsWith(config.rejected()) && !above.equals(config.rejected());
                above = Disk.parent(above)) {
            if (Files.isRegularFile(above)) {
                return true;
            }
        }
        return Disk.exists(target);
    }

    private @Nullable String hashIfReadable(InboxConfig inbox, DroppedFile part) {
        try {
            Path path = part.in(inbox.path());
            return Files.isSymbolicLink(path) || Files.size(path) > InputLimit.FILE_BYTES.max()
                    ? null
                    : Disk.sha256(path);
        } catch (IOException e) {
            return null;
        }
    }

    /** Says why a sheet or an export waits. A sheet is never applied to an export that has already left the inbox. */
    void explainWait(InboxConfig inbox, Drop drop) throws IOException {
        DroppedFile part = drop.first();
        if (!drop.exports().isEmpty()) {
            LOG.warn(
                    "{} waits in the inbox {}",
                    part.shown(),
                    drop.unfinished()
                            ? "while its sheet is hidden, or that or a file in it has a temporary name"
                            : "for its sample sheet");
            return;
        }
        UsedName earlier = store.find(transaction -> UsedName.read(transaction, inbox, part));
        String hash = hashIfReadable(inbox, part);
        if (earlier != null && hash != null && (!hash.equals(earlier.lateSheet()) || earlier.lateSince() == null)) {
            store.update(transaction -> {
                earlier.withLateSheet(hash, store.now()).write(transaction, inbox, part);
                transaction.journal(
                        !earlier.hadSheet() ? "late-sheet" : "lone-sheet",
                        "files",
                        names(drop),
                        "sha256",
                        hash,
                        "after",
                        earlier.batch());
            });
        }
        if (earlier != null && !earlier.hadSheet()) {
            LOG.warn(
                    "{} came after its export was taken as batch {}. Drop the export again to apply it",
                    part.shown(),
                    earlier.batch());
        } else {
            LOG.warn("{} waits in the inbox for its export. If that has been taken, drop it again", part.shown());
        }
    }

    /** Carries out the removals that are due. Returns, by path, what could not leave the inbox and why. */
    public Map<Path, String> clearInbox() throws IOException {
        Map<Path, String> stuck = new HashMap<>();
        for (InboxRemoval removal : store.read(
                        transaction -> transaction.facts().all(InboxRemoval.TOPIC))
                .values()) {
            long batch = removal.batch();
            try {
                removal.carryOut(config, state.id());
                store.update(transaction -> transaction.facts().delete(InboxRemoval.TOPIC, String.valueOf(batch)));
            } catch (IOException e) {
                removal.parts()
                        .forEach(part -> stuck.put(
                                part.in(removal.from(config)),
                                "Batch " + batch + " cannot leave the inbox (" + e + ")"));
            }
        }
        return stuck;
    }

    private static List<String> names(Drop drop) {
        return drop.parts().stream().map(DroppedFile::shown).toList();
    }
}
