package org.quantlims.cli.internal.service.inbox;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.Disk;
import org.quantlims.cli.internal.service.ServiceConfig;
import org.quantlims.cli.internal.service.outbox.Item;
import org.quantlims.cli.internal.service.store.State;
import org.quantlims.core.Quant;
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
    public static RunResult quantify(Quant quant, ServiceConfig config, Drop drop, Path folder) throws IOException {
        Path sheet = drop.sheet(folder);
        try {
            return quant.run(config.job(drop.first().in(folder), sheet));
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
    public Staged stage(Drop drop, Path stage) throws IOException, Refusal {
        Path input = stage.resolve(InboxRemoval.INPUT);
        refusing(() -> {
            drop.check(config.inbox());
            return true;
        });
        Disk.createFolder(input);
        for (DroppedFile part : drop.parts()) {
            Disk.copy(part.in(config.inbox()), part.in(input));
        }
        if (!drop.unchangedIn(config.inbox())) {
            return null;
        }
        Fingerprint content = Fingerprint.of(drop, input, config.method());
        Item.Origin original = content.repeats(state.view());
        if (original != null) {
            String note =
                    "Nothing was sent: this repeats batch " + original.batch() + ", " + original.archive() + ".\n";
            Disk.write(stage.resolve("duplicate.txt"), note.getBytes(StandardCharsets.UTF_8));
            return new Staged(content, original, null);
        }
        return refusing(() -> {
            content.checkSheet(state.view(), drop);
            RunResult run = quantify(quant, config, drop, input);
            write(drop, run, stage);
            return new Staged(content, null, run);
        });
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

    /** A drop's copy in its hidden folder: either it repeats an original, or it has a run. */
    record Staged(
            Fingerprint content,
            Item.@Nullable Origin original,
            @Nullable RunResult run) {}

    /** A failure that lies in the drop, so that trying again would not help. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        Refusal(QuantException cause) {
            super(cause.getMessage(), cause);
        }
    }
}
