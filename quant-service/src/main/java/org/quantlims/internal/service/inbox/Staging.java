package org.quantlims.internal.service.inbox;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.internal.service.batch.Admission;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.batch.GuardedEngine;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Recipe;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies a drop to a hidden folder of the archive, and quantifies it there. The state is only read. */
public final class Staging {
    private static final Logger LOG = LoggerFactory.getLogger(Staging.class);

    private final Store store;
    private final StateFolder state;
    private final Archive archive;
    private final GuardedEngine engine;

    /**
     * A drop that has been quantified.
     *
     * @param original the batch that it repeats; null if it is new
     * @param run null only for a repeat that can no longer be computed
     * @param cutShort the results that depend on the last cell of a file without a final line end
     */
    public record Staged(
            Fingerprint content,
            Recipe recipe,
            @Nullable StoredBatch original,
            @Nullable RunResult run,
            Set<ResultKey> cutShort) {
        Staged(Fingerprint content, Recipe recipe, @Nullable StoredBatch original, @Nullable RunResult run) {
            this(content, recipe, original, run, Set.of());
        }
    }

    /** A failure that lies in the drop, so that trying again would not help. */
    static final class BadDropException extends Exception {
        private static final long serialVersionUID = 1L;

        BadDropException(QuantException cause) {
            super(cause.getMessage(), cause);
        }
    }

    @Inject
    Staging(Store store, StateFolder state, Archive archive, GuardedEngine engine) {
        this.store = store;
        this.state = state;
        this.archive = archive;
        this.engine = engine;
    }

    /** Quantifies a drop where it lies. Whatever is wrong with it is a {@link QuantException}. */
    public Staged quantify(InboxConfig inbox, MethodText method, Drop drop, Path folder) throws IOException {
        Fingerprint content = fingerprint(drop, folder, method.method().sha256());
        Recipe recipe = recipe(inbox, drop, method.text());
        StoredBatch original = store.find(transaction -> Admission.originalOf(transaction, content));
        if (original != null) {
            return new Staged(content, recipe, original, runRepeat(inbox, method.method(), drop, folder, original));
        }
        store.read(transaction -> Optional.ofNullable(UsedName.read(transaction, inbox, drop.first())))
                .ifPresent(name -> name.checkSheet(content, drop));
        Job job = inbox.job(method.method(), drop.first().in(folder), drop.sheet(folder));
        RunResult run = engine.run(drop.first().shown(), job);
        return new Staged(
                content, recipe, null, run, inbox.trustLastLine() ? Set.of() : LastCells.affected(engine, job, run));
    }

    /** Computes a drop that is still in the inbox, only to compare it with others. */
    RunResult preview(InboxConfig inbox, Method method, Drop drop) throws IOException {
        return engine.run(
                drop.first().shown(), inbox.job(method, drop.first().in(inbox.path()), drop.sheet(inbox.path())));
    }

    /** Returns whether an inbox has had an export before, with whatever sheet. */
    static boolean isKnown(Transaction transaction, InboxConfig inbox, String sha256) {
        return transaction.batches().ofExport(sha256).stream().anyMatch(batch -> batch.isFrom(inbox.key()));
    }

    /** Hashes a drop that is, or has been copied, in a folder. */
    static Fingerprint fingerprint(Drop drop, Path folder, @Nullable String method) throws IOException {
        return new Fingerprint(
                Disk.sha256(drop.first().in(folder)),
                drop.sheets().isEmpty()
                        ? null
                        : Disk.sha256(drop.sheets().get(0).in(folder)),
                method);
    }

    static Recipe recipe(InboxConfig inbox, Drop drop, String method) {
        String input = Archive.INPUT + "/";
        return new Recipe(
                List.of(input + drop.first().name()),
                drop.sheets().isEmpty() ? null : input + drop.sheets().get(0).name(),
                method,
                inbox.reader(),
                inbox.language().getLanguage());
    }

    /** Returns a repeat's results, to set them against the receivers'; null if they can no longer be had. */
    private @Nullable RunResult runRepeat(
            InboxConfig inbox, Method method, Drop drop, Path folder, StoredBatch original) throws IOException {
        try {
            Path sheet = drop.sheet(folder);
            if (sheet == null && original.content().sheet() != null) {
                sheet = store.read(transaction -> transaction.batches().revisions(original.number())).stream()
                        .limit(1)
                        .map(first -> first.recipe().sheet())
                        .filter(Objects::nonNull)
                        .map(name -> Disk.resolve(archive.folder(original.archive()), name))
                        .findFirst()
                        .orElse(null);
                if (sheet == null) {
                    return null;
                }
            }
            return engine.run(
                    drop.first().shown(), inbox.job(method, drop.first().in(folder), sheet));
        } catch (QuantException e) {
            store.checkSound();
            return null;
        }
    }

    /** Fills the hidden folder. Returns null if the drop changed meanwhile, or a program has opened it. */
    @Nullable
    Staged stage(InboxConfig inbox, MethodText method, Drop drop, Path stage) throws IOException, BadDropException {
        Path input = stage.resolve(Archive.INPUT);
        String seal = ArchiveScan.seal(state.id(), inbox);
        try {
            if (!copy(drop, inbox.path(), input)) {
                return null;
            }
            Staged staged = quantify(inbox, method, drop, input);
            write(inbox, drop, staged, stage);
            Files.createDirectory(stage.resolve(seal));
            return staged;
        } catch (QuantException e) {
            // A damaged database is no fault of the drop.
            store.checkSound();
            if (e.kind() != QuantException.Kind.INPUT) {
                LOG.error("A batch met a fault", e);
            }
            throw new BadDropException(e);
        }
    }

    /** Returns whether the copy is of the drop as it was seen, with no program at work on it. */
    private static boolean copy(Drop drop, Path inbox, Path input) throws IOException {
        try (DropLock lock = new DropLock()) {
            if (!lock.tryLock(drop, inbox)) {
                return false;
            }
            drop.check(inbox);
            for (DroppedFile part : drop.parts()) {
                Disk.createFolder(Disk.parent(part.in(input)));
                Disk.copy(part.in(inbox), part.in(input));
            }
            if (drop.sheets().size() > 1) {
                // Their times tell which was applied, should the batch have to be restored from the archive.
                for (DroppedFile sheet : drop.sheets()) {
                    Files.setLastModifiedTime(sheet.in(input), FileTime.fromMillis(sheet.modified()));
                }
            }
            return drop.unchangedIn(inbox);
        }
    }

    private void write(InboxConfig inbox, Drop drop, Staged staged, Path stage) throws IOException {
        StoredBatch original = staged.original();
        if (original != null) {
            writeText(
                    stage,
                    Archive.REPEAT_NOTE,
                    "Nothing was sent: this repeats batch " + original.number() + ", " + original.archive() + ".\n");
            return;
        }
        RunResult run = requireNonNull(staged.run());
        engine.write(drop.first().shown(), run, stage);
        if (inbox.methodFile() != null) {
            writeText(stage, Archive.METHOD, staged.recipe().method());
        }
        List<String> notSent = Admission.notSent(inbox, run);
        if (!notSent.isEmpty()) {
            writeText(
                    stage,
                    "not-sent.txt",
                    "These names do not match the pattern " + inbox.samples() + ", and were not sent:\n"
                            + String.join("\n", notSent) + "\n");
        }
    }

    private static void writeText(Path stage, String name, String text) throws IOException {
        Disk.write(stage.resolve(name), text.getBytes(StandardCharsets.UTF_8));
    }
}
