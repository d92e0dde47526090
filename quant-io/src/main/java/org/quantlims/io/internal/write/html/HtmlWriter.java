package org.quantlims.io.internal.write.html;

import java.io.OutputStream;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** Not written yet. */
@SuppressWarnings("DoNotCallSuggester")
public final class HtmlWriter implements ResultWriter {
    @Override
    public String id() {
        return "html";
    }

    @Override
    public void write(RunResult run, OutputStream out) {
        throw new UnsupportedOperationException(id());
    }
}
