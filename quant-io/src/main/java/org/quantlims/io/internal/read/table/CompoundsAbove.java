package org.quantlims.io.internal.read.table;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.workbook.Sheet;

/** The layout with each compound's name above its columns, merged over them or typed over the first. */
final class CompoundsAbove {
    /** One such column after the last compound's serves them all. */
    private static final Set<Column> MAY_BE_SHARED = Set.of(Column.CONC, Column.ADDED, Column.IS_AREA);

    private CompoundsAbove() {}

    /** Returns the headings of a row by their places; none unless the row above says whose each response is. */
    static Map<Integer, Heading> headings(Sheet sheet, Row above, Row row) {
        Map<Integer, Heading> plain = plainHeadings(above, row);
        List<Column> columns = plain.values().stream().map(Heading::column).toList();
        List<Integer> own = plain.entrySet().stream()
                .filter(e ->
                        CompoundHeadings.OF_A_COMPOUND.contains(e.getValue().column()))
                .map(Map.Entry::getKey)
                .toList();
        if (columns.contains(Column.ANALYTE)
                || columns.stream().filter(Heading::isResponse).count() < 2) {
            return Map.of();
        }
        Map<Integer, Heading> headings = new TreeMap<>(plain);
        Set<String> measured = new HashSet<>();
        String name = "";
        for (int place : own) {
            Heading heading = Objects.requireNonNull(plain.get(place));
            String title = title(sheet, above, row, place);
            boolean once = columns.indexOf(heading.column()) == columns.lastIndexOf(heading.column());
            boolean afterLast = own.stream()
                    .allMatch(other -> other < place || above.text(other).isEmpty());
            name = title.isEmpty() ? name : title;
            if (title.isEmpty() && once && MAY_BE_SHARED.contains(heading.column()) && (name.isEmpty() || afterLast)) {
                continue;
            }
            if (heading.replicate() > 0 || !CompoundHeadings.mayBeCompound(name)) {
                return Map.of();
            }
            headings.put(place, heading.about(CompoundHeadings.name(name)));
            if (Heading.isResponse(heading.column())) {
                measured.add(name);
            }
        }
        return measured.size() > 1 ? headings : Map.of();
    }

    /** A heading such as "sample" may stand in either row. */
    private static Map<Integer, Heading> plainHeadings(Row above, Row row) {
        Map<Integer, Heading> plain = new TreeMap<>(Header.headings(row));
        Header.headings(above).forEach((place, heading) -> {
            if (row.text(place).isEmpty()) {
                plain.put(place, heading);
            }
        });
        return plain;
    }

    private static String title(Sheet sheet, Row above, Row row, int place) {
        String title = sheet.textAcross(above, place);
        return row.text(place).isEmpty() || title.equals(row.text(place)) ? "" : title;
    }
}
