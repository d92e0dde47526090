package org.quantlims.internal.service.batch;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.quantlims.api.result.RunResult;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.policy.Version;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Recipe;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** Computes a batch under an edit, and saves that as its next revision. */
public final class Revisions {
    /** The name of an edited sample sheet. */
    public static final String SHEET = "samples.csv";

    private final ServiceConfig config;
    private final Store store;
    private final Archive archive;
    private final GuardedEngine engine;

    /** Says that somebody else has saved a revision since the edit began. Nothing was saved. */
    public static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final transient Revision by;

        Overtaken(Revision by) {
            super("Revision " + by.number() + " was saved first");
            this.by = by;
        }

        public Revision by() {
            return by;
        }
    }

    /** Work that commits together with a new revision. */
    public interface SameCommit {
        void apply(Transaction transaction, Revision revision, RunResult run) throws IOException;
    }

    @Inject
    Revisions(ServiceConfig config, Store store, Archive archive, GuardedEngine engine) {
        this.config = config;
        this.store = store;
        this.archive = archive;
        this.engine = engine;
    }

    /** Writes an edit's files into a folder, and returns the job that computes a revision under it. */
    public Job job(StoredBatch batch, Recipe parent, Edit edit, Path folder) throws IOException {
        return job(archive.folder(batch.archive()), parent, edit, folder);
    }

    /** The same, for a batch whose own folder is given. */
    public Job job(Path home, Recipe parent, Edit edit, Path folder) throws IOException {
        Disk.write(folder.resolve(Archive.METHOD), edit.method().getBytes(StandardCharsets.UTF_8));
        Job job = parent.job(home, Method.load(folder.resolve(Archive.METHOD)));
        if (edit.sheet() == null) {
            return job;
        }
        Disk.write(folder.resolve(SHEET), edit.sheet().getBytes(StandardCharsets.UTF_8));
        return job.withSheet(folder.resolve(SHEET));
    }

    /** Returns what a later revision has made of its batch, as an edit that another batch can be given. */
    public Edit editOf(Revision revision) throws IOException {
        String sheet = revision.recipe().sheet();
        Path home = Disk.parent(archive.folder(revision.origin().archive()));
        return new Edit(
                sheet == null || sheet.startsWith(Archive.INPUT + "/")
                        ? null
                        : Files.readString(Disk.resolve(home, sheet)),
                revision.recipe().method());
    }

    /**
     * Saves an edit as the revision after its parent. In the same transaction, the waiting messages of what it changes are
     * recalled, and the new results are held.
     *
     * @throws QuantException if the edit cannot be computed
     * @throws Overtaken if the parent is no longer the latest
     */
    public Revision save(StoredBatch batch, Revision parent, Edit edit, DecidedBy by, SameCommit sameCommit)
            throws IOException {
        InboxConfig inbox = config.inboxOf(batch.inbox());
        int number = parent.number() + 1;
        String name = Archive.revisionName(number);
        Path stage = archive.hidden(batch.number() + "-" + UUID.randomUUID());
        try {
            Disk.createFolder(stage);
            Recipe old = parent.recipe();
            RunResult run = engine.run(batch.name(), job(batch, old, edit, stage));
            engine.write(batch.name(), run, stage);
            Revision revision = new Revision(
                    new Item.Origin(new Version(batch.number(), number), batch.archive() + "/" + name),
                    old.edited(edit.sheet() == null ? null : name + "/" + SHEET, edit.method()),
                    by.person(),
                    by.reason(),
                    store.now(),
                    Admission.count(run));
            store.update(transaction -> {
                Revision latest = requireNonNull(transaction.batches().latestRevision(batch.number()));
                if (latest.number() != parent.number()) {
                    throw new Overtaken(latest);
                }
                transaction.journal(
                        "revised",
                        "batch",
                        batch.number(),
                        "revision",
                        number,
                        "archive",
                        revision.origin().archive(),
                        "person",
                        by.person(),
                        "reason",
                        by.reason(),
                        Archive.RECORDS,
                        Archive.recordIn(stage, revision.origin().archive()));
                new Admission(transaction).revise(batch, inbox, revision, run);
                sameCommit.apply(transaction, revision, run);
                // A folder of this name can only be what a save left that was killed before its commit.
                Path folder = archive.folder(revision.origin().archive());
                Disk.delete(folder);
                Disk.rename(stage, folder);
            });
            return revision;
        } finally {
            Disk.delete(stage);
        }
    }
}
