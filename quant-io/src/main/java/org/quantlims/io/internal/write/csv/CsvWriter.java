package org.quantlims.io.internal.write.csv;

import java.io.OutputStream;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** Not written yet. */
@SuppressWarnings("DoNotCallSuggester")
public final class CsvWriter implements ResultWriter {
    @Override
    public String id() {
        return "csv";
    }

    @Override
    public void write(RunResult run, OutputStream out) {
        throw new UnsupportedOperationException(id());
    }
}
