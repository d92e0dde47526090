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
            List<CsvLines> wave = IntStream.range(first, Math.min(first + WAVE, chunks))
                    .parallel()
                    .mapToObj(i -> lines(results.subList(i * CHUNK, Math.min((i + 1) * CHUNK, results.size()))))
                    .toList();
            for (CsvLines lines : wave) {
                lines.writeTo(out);
            }
        }
        out.flush();
    }

    private static CsvLines lines(List<Result> results) {
        CsvLines lines = new CsvLines();
        for (Result result : results) {
            Interval interval = result.interval();
            lines.text(result.sample())
                    .text(result.analyte())
                    .cell(result.technique().key())
                    .number(result.dilution())
                    .cell(String.valueOf(result.preferred()))
                    .text(result.reported())
                    .number(result.value())
                    .number(interval == null ? null : interval.low())
                    .number(interval == null ? null : interval.high())
                    .cell(result.qualifier() == null ? "" : result.qualifier().symbol())
                    .number(result.limit())
                    .text(result.unit())
                    .cell(result.status().key())
                    .cell(CsvCells.codes(result.flags()))
                    .endLine();
        }
        return lines;
    }
}
