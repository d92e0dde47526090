package org.quantlims.cli.internal.record;

import java.nio.file.Path;
import java.util.List;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** Not written yet. */
@SuppressWarnings("DoNotCallSuggester")
public final class OutputFolder {
    private OutputFolder() {}
    /** Checks, before any work is done, that the folder may be written. */
    public static OutputFolder open(Path folder, boolean force) {
        throw new UnsupportedOperationException();
    }
    /** Writes the file of each writer that has one. */
    public void write(RunResult run, List<ResultWriter> writers) {
        throw new UnsupportedOperationException();
    }
}
