package org.quantlims.io.internal.write.xlsx;

import java.io.OutputStream;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** Not written yet. */
@SuppressWarnings("DoNotCallSuggester")
public final class XlsxWriter implements ResultWriter {
    @Override
    public String id() {
        return "xlsx";
    }

    @Override
    public void write(RunResult run, OutputStream out) {
        throw new UnsupportedOperationException(id());
    }
}
