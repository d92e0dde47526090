package org.quantlims.io.internal.write.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/** Writes one line for each result. */
public final class CsvWriter implements ResultWriter {
    private static final String HEADER =
            "sample,analyte,technique,dilution,preferred,reported,value,low,high,qualifier,limit,unit,status,flags\n";
    private static final int CHUNK = 256;

    /** So many chunks are put into text at a time, on all cores. */
    private static final int WAVE = 32;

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
        out.write(HEADER.getBytes(StandardCharsets.UTF_8));
        List<Result> results = run.results();
        int chunks = (results.size() + CHUNK - 1) / CHUNK;
        for (int first = 0; first < chunks; first += WAVE) {
            List<byte[]> wave = IntStream.range(first, Math.min(first + WAVE, chunks))
                    .parallel()
                    .mapToObj(i -> lines(results.subList(i * CHUNK, Math.min((i + 1) * CHUNK, results.size()))))
                    .toList();
            for (byte[] lines : wave) {
                out.write(lines);
            }
        }
        out.flush();
    }

    private static byte[] lines(List<Result> results) {
        StringBuilder text = new StringBuilder(128 * results.size());
        results.forEach(result -> line(text, result));
        return text.toString().getBytes(StandardCharsets.UTF_8);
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
