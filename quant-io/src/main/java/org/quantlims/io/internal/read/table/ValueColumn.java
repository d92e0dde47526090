package org.quantlims.io.internal.read.table;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.HeaderText;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;

/** Reads one column of values, with or without a heading, from text or a workbook. */
public final class ValueColumn {
    private static final Set<String> HEADINGS = Set.of("value", "values", "значение", "значения");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+−]?\\d[\\d.\\h'’]*,\\d+(?:[eE][-+]?\\d+)?");
    private static final Pattern UNIT = Pattern.compile("[(\\[,].*", Pattern.DOTALL);

    private ValueColumn() {}

    /**
     * Returns the values of the column headed "value", or else of the only column that holds numbers. Empty cells are
     * passed over.
     *
     * @throws QuantException if it is unclear which column is meant, or if it holds text below its first number
     */
    public static double[] read(Source source) {
        Sheet sheet = sheet(source);
        List<Row> top = sheet.top();
        int start = 0;
        while (start < top.size() && headed(top.get(start)).length == 0) {
            start++;
        }
        boolean named = start < top.size();
        Row first = named ? top.get(start) : firstWithNumber(source, top);
        Iterable<Row> rows = sheet.below(named ? first.line() : first.line() - 1);
        int[] places = named ? headed(first) : numeric(rows);
        if (places.length > 1) {
            throw first.error(Text.of("values.twoColumns", (places[0] + 1), (places[1] + 1)));
        }
        if (!named) {
            requireNoLostValue(top, first, places[0]);
        }
        return values(source, sheet, rows, first, places[0]);
    }

    /** Picks the workbook's one sheet with numbers, or the delimiter of a text. */
    private static Sheet sheet(Source source) {
        TableFinder.firstRow(source);
        List<Sheet> sheets = Sheet.all(source);
        if (sheets.get(0).isText()) {
            return reading(sheets);
        }
        List<Sheet> filled =
                sheets.stream().filter(s -> numeric(s.top()).length > 0).toList();
        List<Sheet> named = filled.stream()
                .filter(s -> s.top().stream().anyMatch(row -> headed(row).length > 0))
                .toList();
        List<Sheet> rivals = named.isEmpty() ? filled : named;
        if (rivals.size() > 1) {
            throw source.error(Text.of(
                    "values.twoSheets",
                    QuantException.quote(rivals.get(0).name()),
                    QuantException.quote(rivals.get(1).name())));
        }
        return rivals.isEmpty() ? sheets.get(0) : rivals.get(0);
    }

    /** A comma parts cells only if no other delimiter does and it cannot be the decimal mark of a lone column. */
    private static Sheet reading(List<Sheet> readings) {
        Sheet whole = readings.get(0);
        Sheet commas = null;
        for (Sheet reading : readings) {
            List<Row> top = reading.top();
            if (reading.delimiter() == ',') {
                commas = reading;
            } else if (!top.isEmpty() && top.get(top.size() - 1).size() > 1) {
                return reading;
            } else {
                whole = reading;
            }
        }
        return commas == null || isLoneColumn(whole.top()) ? whole : commas;
    }

    private static boolean isLoneColumn(List<Row> top) {
        int first = 0;
        while (first < top.size() && !CellWords.startsLikeNumber(top.get(first).text(0))) {
            first++;
        }
        // "run,value" heads two columns, and "value, mg" heads one.
        boolean twoHeadings = first > 0 && top.get(first - 1).text(0).matches("(?s).*,[^ ].*|.*, ?(?i:value).*");
        return first < top.size()
                && !twoHeadings
                && top.subList(first, top.size()).stream()
                        .map(row -> row.text(0))
                        .allMatch(text -> !text.contains(",")
                                || DECIMAL_COMMA.matcher(text).matches());
    }

    private static int[] headed(Row row) {
        return IntStream.range(0, row.size())
                .filter(place -> HEADINGS.contains(
                        HeaderText.key(UNIT.matcher(row.text(place)).replaceFirst(""))))
                .toArray();
    }

    private static boolean isNumber(String text) {
        return CellWords.startsLikeNumber(text)
                && text.chars().anyMatch(Character::isDigit)
                && text.chars().noneMatch(c -> Character.isLetter(c) && c != 'e' && c != 'E');
    }

    private static int[] numeric(Iterable<Row> rows) {
        BitSet places = new BitSet();
        for (Row row : rows) {
            for (int place = places.nextClearBit(0); place < row.size(); place = places.nextClearBit(place + 1)) {
                places.set(place, isNumber(row.text(place)));
            }
        }
        return places.stream().toArray();
    }

    private static Row firstWithNumber(Source source, List<Row> top) {
        return top.stream()
                .filter(row -> numeric(List.of(row)).length > 0)
                .findFirst()
                .orElseThrow(() -> source.error(Text.of("values.none")));
    }

    /** A first value that is mistyped, or is an error, must not pass for a heading. */
    private static void requireNoLostValue(List<Row> top, Row first, int place) {
        for (Row above : top.subList(0, top.indexOf(first))) {
            SpreadsheetCells.requireSound(above, place);
            if (above.text(place).matches("(?i)[-+<>]? ?\\d\\S*|nan|-?inf(inity)?")) {
                throw above.error(place, Text.of("values.notNumber"));
            }
        }
    }

    private static double[] values(Source source, Sheet sheet, Iterable<Row> rows, Row first, int place) {
        Numbers numbers = Table.numbers(source, sheet, first, rows, place);
        DoubleStream.Builder values = DoubleStream.builder();
        long count = 0;
        for (Row row : rows) {
            requireOwnValue(sheet, row, first, place);
            Double value = Table.number(numbers, row, place);
            if (value != null) {
                InputLimit.ROWS.check(++count, source.name());
                values.add(value);
            }
        }
        if (count == 0) {
            throw first.error(Text.of("values.noRows"));
        }
        return values.build().toArray();
    }

    private static void requireOwnValue(Sheet sheet, Row row, Row first, int place) {
        SpreadsheetCells.requireSound(row, place);
        if (sheet.merges().repeatsAbove(row.line(), place)) {
            throw row.error(place, Text.of("values.merged"));
        }
        if (sheet.isText() && !row.text(first.size()).isEmpty()) {
            throw row.error(first.size(), Text.of("values.pastColumn"));
        }
        for (int label = 0; label < place; label++) {
            if (CellWords.isSummary(row.text(label), false)) {
                throw row.error(label, Text.of("values.total"));
            }
        }
    }
}
