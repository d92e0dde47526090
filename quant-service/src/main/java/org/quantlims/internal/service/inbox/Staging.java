package org.quantlims.internal.service.inbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Printable;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.store.State;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies a drop to a hidden folder of the archive, and quantifies it there. The state is only read. */
public final class Staging {
    private static final Logger LOG = LoggerFactory.getLogger(Staging.class);

    private final ServiceConfig config;
    private final State state;
    private final Quant quant;

    public Staging(ServiceConfig config, State state, Quant quant) {
        this.config = config;
        this.state = state;
        this.quant = quant;
    }

    /** Quantifies a drop where it lies. Whatever goes wrong in that is a {@link QuantException}. */
    public Staged quantify(InboxConfig inbox, Method method, Drop drop, Path folder, Transaction view)
            throws IOException {
        return quantify(inbox, method, drop, folder, look(inbox, method, drop, folder, view));
    }

    private static Staged look(InboxConfig inbox, Method method, Drop drop, Path folder, Transaction view)
            throws IOException {
        Fingerprint content = Fingerprint.of(drop, folder, method.sha256());
        return new Staged(content, content.repeats(view), UsedName.read(view, inbox, drop.first()), null);
    }

    private Staged quantify(InboxConfig inbox, Method method, Drop drop, Path folder, Staged known) throws IOException {
        Fingerprint.Use original = known.original();
        if (original != null) {
            return known.with(again(inbox, method, drop, folder, original));
        }
        if (known.name() != null) {
            known.name().checkSheet(known.content(), drop);
        }
        return known.with(run(drop, inbox.job(method, drop.first().in(folder), drop.sheet(folder))));
    }

    /** Returns a repeat's results, to set them against the receivers'; null if they can no longer be had. */
    private @Nullable RunResult again(
            InboxConfig inbox, Method method, Drop drop, Path folder, Fingerprint.Use original) throws IOException {
        try {
            Path sheet = drop.sheet(folder);
            if (sheet == null && original.content().sheet() != null) {
                sheet = archivedSheet(original);
                if (sheet == null) {
                    return null;
                }
            }
            return run(drop, inbox.job(method, drop.first().in(folder), sheet));
        } catch (QuantException e) {
            return null;
        }
    }

    private @Nullable Path archivedSheet(Fingerprint.Use use) throws IOException {
        Path input = InboxRemoval.archived(config.archive(), use.origin()).resolve(InboxRemoval.INPUT);
        return Files.isDirectory(input)
                ? Disk.tree(input).stream()
                        .filter(SheetName::matches)
                        .findFirst()
                        .orElse(null)
                : null;
    }

    RunResult run(Drop drop, Job job) {
        try {
            return quant.run(job);
        } catch (QuantException e) {
            throw e;
        } catch (RuntimeException | LinkageError | StackOverflowError | OutOfMemoryError e) {
            throw fault(drop, e);
        }
    }

    private static QuantException fault(Drop drop, Throwable cause) {
        return QuantException.outside(
                drop.first().shown(),
                "Quant could not handle it (" + Printable.failure(cause) + ")",
                cause instanceof OutOfMemoryError ? "Allow Java more memory, or split the batch" : "Please report it",
                cause);
    }

    /** Fills the hidden folder. Returns null if the drop changed meanwhile. */
    @Nullable
    Staged stage(InboxConfig inbox, Method method, Drop drop, Path stage) throws IOException, Refusal {
        Path input = stage.resolve(InboxRemoval.INPUT);
        refusing(() -> {
            drop.check(inbox.path());
            return true;
        });
        for (DroppedFile part : drop.parts()) {
            Disk.createFolder(Disk.parent(part.in(input)));
            Disk.copy(part.in(inbox.path()), part.in(input));
        }
        if (!drop.unchangedIn(inbox.path())) {
            return null;
        }
        Staged known = look(inbox, method, drop, input, state.view());
        Staged staged = refusing(() -> quantify(inbox, method, drop, input, known));
        Item.Origin original = staged.repeats();
        if (original != null) {
            note(
                    stage,
                    "duplicate.txt",
                    "Nothing was sent: this repeats batch " + original.batch() + ", " + original.archive() + ".");
        } else {
            RunResult run = requireNonNull(staged.run());
            refusing(() -> {
                write(drop, run, stage);
                return true;
            });
            List<String> notSent = Admission.notSent(inbox, run);
            if (!notSent.isEmpty()) {
                note(
                        stage,
                        "not-sent.txt",
                        "These names do not match the pattern " + inbox.samples() + ", and were not sent:\n"
                                + String.join("\n", notSent));
            }
        }
        Files.createDirectory(stage.resolve(Restoration.seal(state.id(), inbox)));
        return staged;
    }

    private static void note(Path stage, String name, String text) throws IOException {
        Disk.write(stage.resolve(name), (text + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private void write(Drop drop, RunResult run, Path stage) throws IOException {
        try {
            quant.write(run, stage, false);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            if (e.getCause() instanceof IOException disk) {
                throw disk;
            }
            throw fault(drop, e);
        }
    }

    private static <T> T refusing(Step<T> step) throws IOException, Refusal {
        try {
            return step.run();
        } catch (QuantException e) {
            if (e.kind() != QuantException.Kind.INPUT) {
                LOG.error("A batch met a fault", e);
            }
            throw new Refusal(e);
        }
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    /**
     * A drop that has been looked at.
     *
     * @param original the batch that it repeats; null if it is new
     * @param run null only for a repeat
     */
    public record Staged(
            Fingerprint content,
            Fingerprint.@Nullable Use original,
            @Nullable UsedName name,
            @Nullable RunResult run) {
        Staged with(@Nullable RunResult result) {
            return new Staged(content, original, name, result);
        }

        /** Returns the batch that it repeats; null if it is new. */
        public Item.@Nullable Origin repeats() {
            return original == null ? null : original.origin();
        }
    }

    /** A failure that lies in the drop, so that trying again would not help. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        Refusal(QuantException cause) {
            super(cause.getMessage(), cause);
        }
    }
}
