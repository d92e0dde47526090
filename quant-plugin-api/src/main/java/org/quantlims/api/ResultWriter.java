package org.quantlims.api;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.RunResult;

/** Writes a run's result in one format. A writer has no state and computes no statistics. */
public interface ResultWriter {
    /** Returns the name by which {@code --format} picks this writer: lower-case letters, digits and hyphens. */
    String id();

    /** Returns the name of this writer's file in the {@code --out} folder, or null if it writes none there. */
    default @Nullable String fileName() {
        return null;
    }

    /**
     * Writes the result, text as UTF-8, and flushes. The stream stays open.
     *
     * @throws IOException if the stream fails
     */
    void write(RunResult run, OutputStream out) throws IOException;
}
