package org.quantlims.io.internal.read.table;

import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.workbook.Sheet;

/** The layout with a row of units under the header. */
final class UnitRow {
    /** The units of a concentration or an amount, as a regular expression. */
    static final String AMOUNT = "\\p{L}{1,6} ?/ ?\\p{L}{1,4}[\\d³]?|pp[mbt]|(?-i:[mµμunp]?M|(?:мк|[мнп])?М)"
            + "|[mµμunp](?:g|mol)|(?:мк|[мнп])(?:г|моль)";

    private static final Pattern UNIT = Pattern.compile("(?iu)" + AMOUNT
            + "|%|counts?|cps|a\\.?u\\.?|[mµμunp]?(?:v|au|a)(?:.?(?:s|sec|min))?|min|s|sec|[mµμu]?l|g"
            + "|мин|с|сек|(?:мк|м)?л|г|имп\\.?|(?:усл|отн|у)\\. ?ед?\\.?|(?:мк|м)?В(?:.?(?:с|мин))?");
    private static final Pattern LABEL = Pattern.compile("(?iu)[-–—]?|units?:?|единицы:?|ед\\.(?: ?изм\\.?)?");

    private UnitRow() {}

    /** Returns the table without such a row, and with its units in the headings; or the table as it is. */
    static TableFinder.Candidate intoHeadings(TableFinder.Candidate found) {
        Sheet sheet = found.sheet();
        Iterator<Row> below = found.rows().iterator();
        Row units = below.hasNext() ? below.next() : null;
        if (units == null || !holdsUnits(found, units)) {
            return found;
        }
        Map<Integer, Heading> headings = new TreeMap<>(found.headings());
        found.headings().forEach((place, heading) -> {
            String unit = unit(units, place);
            if (unit.isEmpty() || !heading.column().isNumeric()) {
                return;
            }
            if (!heading.unit().isEmpty() && !Units.same(heading.unit(), unit)) {
                throw units.error(place, Text.of("table.otherUnit", QuantException.quote(heading.unit())));
            }
            if (Heading.of(heading.column().key() + " (" + unit + ")") == null) {
                throw units.error(
                        place, Text.of("layout.wrongUnit", heading.column().key()));
            }
            headings.put(
                    place,
                    new Heading(heading.column(), heading.loose(), heading.replicate(), unit, heading.compound()));
        });
        Iterable<Row> others = () -> StreamSupport.stream(sheet.rows().spliterator(), false)
                .filter(row -> row.line() != units.line())
                .iterator();
        Sheet plain = new Sheet(sheet.name(), sheet.delimiter(), others, sheet.merges(), sheet.hiddenLines());
        return new TableFinder.Candidate(plain, found.row(), found.known(), found.complete(), headings);
    }

    private static boolean holdsUnits(TableFinder.Candidate found, Row row) {
        boolean any = false;
        for (Map.Entry<Integer, Heading> column : found.headings().entrySet()) {
            int place = column.getKey();
            String cell = row.text(place);
            if (column.getValue().column().isNumeric() && !unit(row, place).isEmpty()) {
                any = true;
            } else if (!LABEL.matcher(cell).matches()
                    && !cell.equals(found.row().text(place))) {
                return false;
            }
        }
        // A dash is "no unit" in a row that lacks its sample, and "no peak" in a table that names none.
        return any
                || (row.indexOf("-") >= 0
                        && found.headings().values().stream().anyMatch(h -> h.column() == Column.SAMPLE));
    }

    private static String unit(Row row, int place) {
        String text = row.text(place).replaceFirst("^[(\\[](.*)[)\\]]$", "$1");
        return UNIT.matcher(text).matches() && !CellWords.isNoValue(text) ? text : "";
    }
}
