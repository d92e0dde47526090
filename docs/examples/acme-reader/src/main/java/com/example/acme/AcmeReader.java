package com.example.acme;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** Reads the peak report of Acme, an invented instrument. */
final class AcmeReader implements BatchReader {
    @Override
    public String id() {
        return "acme";
    }

    @Override
    public String description() {
        return "Acme peak report";
    }

    @Override
    public Match detect(Source source) {
        return source.head().startsWith("ACME REPORT") ? Match.CERTAIN : Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        List<Row> rows = new ArrayList<>();
        source.rows('|').forEach(rows::add);
        rows.removeIf(Row::isBlank);
        if (rows.size() < 3 || !rows.get(rows.size() - 1).text(0).equals("END")) {
            throw source.error("the last line is not END, so the file is cut short", "Export it again");
        }
        Row header = rows.get(1);
        List<Row> peaks = rows.subList(2, rows.size() - 1);
        int vial = column(header, "Vial");
        int compound = column(header, "Compound");
        int level = column(header, "Level ng/mL");
        int counts = column(header, "Counts");

        Numbers numbers = Numbers.of(source, peaks, level, counts);
        Batch.Builder batch = Batch.builder();
        for (Row row : peaks) {
            if (row.size() != header.size()) {
                throw row.error("the row has not as many cells as the header", "Export the file again");
            }
            Double nominal = numbers.read(row, level);
            batch.add(row.peak()
                    .sample(row.text(vial))
                    .analyte(row.text(compound))
                    .role(nominal == null ? Role.UNKNOWN : Role.STANDARD)
                    .conc(nominal)
                    .unit("ng/mL")
                    .area(numbers.read(row, counts))
                    .build());
        }
        return batch.build();
    }

    private static int column(Row header, String name) {
        int column = header.indexOf(name);
        if (column < 0) {
            throw header.error("there is no column " + name, "Add it to the report's layout");
        }
        return column;
    }
}
