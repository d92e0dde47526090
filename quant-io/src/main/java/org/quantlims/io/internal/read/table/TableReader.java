package org.quantlims.io.internal.read.table;

import java.util.Iterator;
import java.util.Locale;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** Reads Quant's own table. */
public final class TableReader implements BatchReader {
    @Override
    public String id() {
        return "table";
    }

    @Override
    public Match detect(Source source) {
        String head = source.head().toLowerCase(Locale.ROOT);
        return head.contains("area") || head.contains("height") ? Match.POSSIBLE : Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        Iterator<Row> rows = source.rows(',').iterator();
        if (!rows.hasNext()) {
            throw source.error("the file is empty", "Save the table again");
        }
        Row header = rows.next();
        int added = header.indexOf("added");
        int conc = added >= 0 ? added : header.indexOf("conc");
        int area = header.indexOf("area");
        Numbers numbers = Numbers.of(source, source.rows(','), conc, area).usuallyDot();
        Batch.Builder batch = Batch.builder();
        while (rows.hasNext()) {
            Row row = rows.next();
            if (row.isBlank()) {
                continue;
            }
            String role = row.text(header.indexOf("role"));
            String analyte = row.text(header.indexOf("analyte"));
            batch.add(row.peak()
                    .sample(row.text(header.indexOf("sample")))
                    .analyte(analyte.isEmpty() ? "analyte" : analyte)
                    .role(
                            role.isEmpty()
                                    ? (added >= 0 ? Role.ADDITION : null)
                                    : Role.valueOf(role.toUpperCase(Locale.ROOT)))
                    .conc(numbers.read(row, conc))
                    .area(numbers.read(row, area))
                    .height(numbers.read(row, header.indexOf("height")))
                    .isArea(numbers.read(row, header.indexOf("is_area")))
                    .isConc(numbers.read(row, header.indexOf("is_conc")))
                    .dilution(numbers.read(row, header.indexOf("dilution")))
                    .rt(numbers.read(row, header.indexOf("rt")))
                    .unit(row.text(header.indexOf("unit")))
                    .injection(row.text(header.indexOf("injection")))
                    .exclude(row.text(header.indexOf("exclude")))
                    .build());
        }
        return batch.build();
    }
}
