package org.quantlims.internal.service.batch;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Printable;
import org.quantlims.core.Job;
import org.quantlims.core.Quant;

/** Runs the engine for the service. Whatever goes wrong in a run is a {@link QuantException}, so that one batch cannot stop the others. */
public final class GuardedEngine {
    private final Quant quant;

    @Inject
    public GuardedEngine(Quant quant) {
        this.quant = quant;
    }

    /** Computes a job. The name is the batch's, for a message. */
    public RunResult run(String name, Job job) {
        return guarded(name, () -> quant.run(job));
    }

    /** Does some work of the engine. */
    public <T> T guarded(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (QuantException e) {
            throw e;
        } catch (RuntimeException | LinkageError | StackOverflowError | OutOfMemoryError e) {
            throw fault(name, e);
        }
    }

    /** Writes a run's record, report and tables into a folder. A disk that fails is no fault of the batch, and throws IOException. */
    public void write(String name, RunResult run, Path folder) throws IOException {
        try {
            quant.write(run, folder, false);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            if (e.getCause() instanceof IOException disk) {
                throw disk;
            }
            throw fault(name, e);
        }
    }

    private static QuantException fault(String name, Throwable cause) {
        return QuantException.outside(
                name,
                "Quant could not handle it (" + Printable.failure(cause) + ")",
                cause instanceof OutOfMemoryError ? "Allow Java more memory, or split the batch" : "Please report it",
                cause);
    }
}
