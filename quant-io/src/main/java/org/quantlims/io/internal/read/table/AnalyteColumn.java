package org.quantlims.io.internal.read.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Finds the analytes that a table of values names, since values of two analytes have no common mean. */
public final class AnalyteColumn {
    private AnalyteColumn() {}

    /** Returns the names under the heading for analytes, in a table that has so many values or more; empty if it has none. */
    public static List<String> names(Source source, int values) {
        for (Sheet sheet : Sheet.all(source)) {
            for (Row header : sheet.top()) {
                for (int place = 0; place < header.size(); place++) {
                    Heading heading = Heading.of(header.text(place));
                    if (heading != null && heading.column() == Column.ANALYTE && !heading.loose()) {
                        List<String> names = names(sheet.below(header.line()), place, values);
                        if (!names.isEmpty()) {
                            return names;
                        }
                    }
                }
            }
        }
        return List.of();
    }

    private static List<String> names(Iterable<Row> rows, int place, int values) {
        Set<String> names = new LinkedHashSet<>();
        int filled = 0;
        for (Row row : rows) {
            if (IntStream.range(0, row.size()).anyMatch(i -> i != place && CellWords.startsLikeNumber(row.text(i)))) {
                filled++;
                names.add(row.text(place));
            }
        }
        names.remove("");
        return filled < values ? List.of() : List.copyOf(names);
    }
}
