package org.quantlims.io.internal.write.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/** Writes one line for each result. */
public final class CsvWriter implements ResultWriter {
    private static final String HEADER =
            "sample,analyte,technique,dilution,preferred,reported,value,low,high,qualifier,limit,unit,status,flags\n";
    private static final int CHUNK = 1 << 14;

    @Override
    public String id() {
        return "csv";
    }

    @Override
    public String fileName() {
        return "results.csv";
    }

    @Override
    public void write(RunResult run, OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder(HEADER);
        for (Result result : run.results()) {
            line(text, result);
            if (text.length() >= CHUNK) {
                drain(text, out);
            }
        }
        drain(text, out);
        out.flush();
    }

    private static void drain(StringBuilder text, OutputStream out) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }

    private static void line(StringBuilder line, Result result) {
        Interval interval = result.interval();
        line.append(CsvCells.text(result.sample())).append(',');
        line.append(CsvCells.text(result.analyte())).append(',');
        line.append(result.technique().key()).append(',');
        line.append(CsvCells.number(result.dilution())).append(',');
        line.append(result.preferred()).append(',');
        line.append(CsvCells.text(result.reported())).append(',');
        line.append(CsvCells.number(result.value())).append(',');
        line.append(interval == null ? "" : CsvCells.number(interval.low())).append(',');
        line.append(interval == null ? "" : CsvCells.number(interval.high())).append(',');
        line.append(result.qualifier() == null ? "" : result.qualifier().symbol())
                .append(',');
        line.append(CsvCells.number(result.limit())).append(',');
        line.append(CsvCells.text(result.unit())).append(',');
        line.append(result.status().key()).append(',');
        line.append(CsvCells.codes(result.flags()));
        line.append('\n');
    }
}
