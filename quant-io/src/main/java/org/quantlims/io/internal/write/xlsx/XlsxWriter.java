package org.quantlims.io.internal.write.xlsx;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;

/** Writes the results, curves and flags as a workbook. The spreadsheet library loads only when one is written. */
public final class XlsxWriter implements ResultWriter {
    @Override
    public String id() {
        return "xlsx";
    }

    @Override
    public String fileName() {
        return "results.xlsx";
    }

    @Override
    public void write(RunResult run, OutputStream out) throws IOException {
        RunWorkbook.write(run, Set.of(), out);
    }
}
