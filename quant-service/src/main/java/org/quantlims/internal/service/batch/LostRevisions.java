package org.quantlims.internal.service.batch;

import jakarta.inject.Inject;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Version;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Recipe;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Enters the revisions that are in the archive, and that a state from a backup lacks. What they change is held. */
public final class LostRevisions {
    private static final Logger LOG = LoggerFactory.getLogger(LostRevisions.class);

    private final ServiceConfig config;
    private final Archive archive;
    private final GuardedEngine engine;

    @Inject
    LostRevisions(ServiceConfig config, Archive archive, GuardedEngine engine) {
        this.config = config;
        this.archive = archive;
        this.engine = engine;
    }

    /** Returns whether the archive has the revision after a batch's latest. */
    public boolean areInArchive(StoredBatch batch, int latest) {
        return latest > 0
                && Files.isDirectory(archive.folder(batch.archive()).resolve(Archive.revisionName(latest + 1)));
    }

    /** Computes a batch's lost revisions again, oldest first, and enters them. */
    public void recover(Transaction transaction, long number) {
        StoredBatch batch = transaction.batches().get(number);
        Revision parent = transaction.batches().latestRevision(number);
        while (parent != null && areInArchive(batch, parent.number())) {
            parent = recover(transaction, batch, parent);
        }
    }

    private Revision recover(Transaction transaction, StoredBatch batch, Revision parent) {
        String name = Archive.revisionName(parent.number() + 1);
        Item.Origin origin =
                new Item.Origin(new Version(batch.number(), parent.number() + 1), batch.archive() + "/" + name);
        Path folder = archive.folder(origin.archive());
        Recipe recipe = parent.recipe();
        InboxConfig inbox;
        RunResult run;
        try {
            MethodText method = MethodText.load(folder.resolve(Archive.METHOD));
            recipe = recipe.edited(
                    Files.exists(folder.resolve(Revisions.SHEET)) ? name + "/" + Revisions.SHEET : null, method.text());
            inbox = config.inboxOf(batch.inbox());
            run = engine.run(batch.name(), recipe.job(archive.folder(batch.archive()), method.method()));
        } catch (QuantException | UncheckedIOException e) {
            return enterUnreadable(
                    transaction,
                    new Revision(origin, recipe, null, null, transaction.now().toInstant(), 0),
                    e);
        }
        Revision revision =
                new Revision(origin, recipe, null, null, transaction.now().toInstant(), Admission.count(run));
        transaction.journal(
                "recovered", "batch", batch.number(), "revision", revision.number(), "archive", origin.archive());
        new Admission(transaction).revise(batch, inbox, revision, run, HoldReason.RESTORED);
        return revision;
    }

    /** A revision that cannot be computed takes its number all the same, or the next edit would replace its folder. */
    private static Revision enterUnreadable(Transaction transaction, Revision revision, RuntimeException failure) {
        Item.Origin origin = revision.origin();
        LOG.error(
                "{} cannot be computed again; compare its report with what is held: {}",
                origin.archive(),
                Printable.failure(failure));
        transaction.journal(
                "recovered",
                "batch",
                origin.batch(),
                "revision",
                revision.number(),
                "archive",
                origin.archive(),
                "failure",
                Printable.failure(failure));
        transaction.batches().add(revision);
        transaction
                .items()
                .of(origin.batch(), Item.Stage.HELD)
                .forEach(held -> transaction.items().update(held.also(HoldReason.RESTORED)));
        return revision;
    }
}
