package org.quantlims.io.internal.read.thermo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Cells;
import org.quantlims.io.internal.read.workbook.Sheet;

/** A table of TraceFinder or Xcalibur, whose columns are found by name and which name an injection by its Filename. */
final class Grid {
    private static final List<String> NUMERIC =
            List.of("Area", "Height", "ISTD Area", "RT", "Actual RT", "Theoretical Amt", "Exp Amt", "Dilution Factor");

    private final Row header;
    private final Map<String, Integer> places = new HashMap<>();
    private final Numbers numbers;

    Grid(Source source, Sheet sheet, Row header) {
        this.header = header;
        if (header.indexOf("Area") < 0 && header.indexOf("Height") < 0) {
            throw header.error("the report has no Area or Height column", "Export it again with the peak areas");
        }
        numbers = Thermo.numbers(
                source,
                sheet.below(header.line()),
                NUMERIC.stream().mapToInt(header::indexOf).toArray());
    }

    private int place(String name) {
        return places.computeIfAbsent(name, header::indexOf);
    }

    String text(Row row, String name) {
        Cells.requireSound(row, place(name));
        return row.text(place(name));
    }

    String required(Row row, String name) {
        String text = text(row, name);
        if (text.isEmpty()) {
            throw row.error("the row has no " + name, "Remove what was added to the report, or export it again");
        }
        return text;
    }

    @Nullable
    Double nonZero(Row row, String name) {
        return Thermo.nonZero(numbers, row, place(name));
    }

    @Nullable
    Double nominal(Role role, Row row, String name) {
        return Thermo.nominal(role, numbers, row, place(name));
    }

    /** Starts a row's peak with the columns that both programs name alike. */
    Peak.Builder peak(Row row) {
        String file = required(row, "Filename");
        return row.peak()
                .injection(file)
                .sample(file)
                .sample(text(row, "Sample Name"))
                .area(nonZero(row, "Area"))
                .height(nonZero(row, "Height"))
                .dilution(nonZero(row, "Dilution Factor"));
    }
}
