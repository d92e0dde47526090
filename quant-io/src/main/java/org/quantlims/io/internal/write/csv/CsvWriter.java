package org.quantlims.io.internal.write.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.table.ResultTables;
import org.quantlims.io.internal.write.table.TableColumn;
import org.quantlims.io.internal.write.words.Words;

/** Writes one line for each result. */
public final class CsvWriter implements ResultWriter {
    /** Programs rely on these columns and their order. */
    private static final String HEADER =
            "sample,analyte,technique,dilution,preferred,reported,value,low,high,qualifier,limit,unit,status,flags,conformity";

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
        List<TableColumn<Result>> columns =
                ResultTables.results(run, Words.of(run.language())).pick(HEADER).valueColumns();
        out.write((HEADER + "\n").getBytes(StandardCharsets.UTF_8));
        List<Result> results = run.results();
        int chunks = (results.size() + CHUNK - 1) / CHUNK;
        for (int first = 0; first < chunks; first += WAVE) {
            List<CsvLines> wave = IntStream.range(first, Math.min(first + WAVE, chunks))
                    .parallel()
                    .mapToObj(i ->
                            lines(columns, results.subList(i * CHUNK, Math.min((i + 1) * CHUNK, results.size()))))
                    .toList();
            for (CsvLines lines : wave) {
                lines.writeTo(out);
            }
        }
        out.flush();
    }

    private static CsvLines lines(List<TableColumn<Result>> columns, List<Result> results) {
        CsvLines lines = new CsvLines();
        for (Result result : results) {
            for (int c = 0; c < columns.size(); c++) {
                lines.value(columns.get(c).valueOf(result));
            }
            lines.endLine();
        }
        return lines;
    }
}
