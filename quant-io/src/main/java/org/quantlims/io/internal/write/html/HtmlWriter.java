package org.quantlims.io.internal.write.html;

import java.io.IOException;
import java.io.OutputStream;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** The report to print and sign: one page with no script, which fetches nothing. */
public final class HtmlWriter implements ResultWriter {
    @Override
    public String id() {
        return "html";
    }

    @Override
    public String fileName() {
        return "report.html";
    }

    @Override
    public void write(RunResult run, OutputStream out) throws IOException {
        new ReportPage(run).write(out);
    }
}
