package org.quantlims.io.internal.read.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.RoleWords;
import org.quantlims.io.internal.read.kit.Rows;

/** The layout with a series in each row, under headers such as "+0 ng/mL" and "+50 ng/mL". */
final class AdditionColumns {
    private static final Pattern UNSPIKED = Pattern.compile("(?iu)un-?spiked|без\\h+добав(?:ки|ок)");
    private static final Pattern AMOUNT = Pattern.compile("(?iu)'?(?<plus>\\+)?\\h*"
            + "(?<number>\\d(?:[\\d.,\\h]{0,20}\\d)?)[\\h\\v,]*[(\\[]?(?<unit>" + UnitRow.AMOUNT + ")?[)\\]]?");

    /**
     * One column of areas.
     *
     * @param label what tells its injection from the others of the row, such as "+50", or "+50 #2" for a repeat
     */
    record Level(double added, String label) {}

    private final Row header;
    private final List<Level> levels = new ArrayList<>();
    private final Map<List<String>, Integer> lineOfSeries = new HashMap<>();
    private String unit = "";

    /** Reads the additions of a header; in any other layout there are none. */
    AdditionColumns(Source source, Table table) {
        header = table.header().row();
        int[] places = table.header().places(Heading::isResponse);
        if (!table.header().compounds().isEmpty() || !Arrays.equals(places, places(header)) || !isMarked(header)) {
            return;
        }
        requireOnlyAdditions(table.header(), places);
        Row amounts = amounts(source, table, places);
        Numbers numbers = table.numbersWith(amounts, places);
        Map<Double, Integer> repeats = new HashMap<>();
        for (int place : places) {
            double added = Objects.requireNonNull(numbers.read(amounts, place));
            int repeat = repeats.merge(added, 1, Integer::sum);
            String label = "+" + BigDecimal.valueOf(added).stripTrailingZeros().toPlainString();
            levels.add(new Level(added, repeat == 1 ? label : label + " #" + repeat));
            takeUnit(place, part(header.text(place), "unit"));
            takeUnit(place, table.unitOfAmountUnder(place));
        }
    }

    /** Returns the headings of such a row, with its additions as numbered areas; none if it is another row. */
    static Map<Integer, Heading> headings(Row row) {
        if (!isMarked(row)) {
            return Map.of();
        }
        int[] places = places(row);
        Map<Integer, Heading> headings = new TreeMap<>(Header.headings(row));
        // In a row of data, such as "+50, 117671", one cell is an addition and the other an area.
        boolean several = places.length > 2 || stated(row) == 2;
        if (!several || headings.values().stream().anyMatch(h -> Heading.isResponse(h.column()))) {
            return Map.of();
        }
        for (int i = 0; i < places.length; i++) {
            headings.put(places[i], new Heading(Column.AREA, false, i + 1, ""));
        }
        return headings;
    }

    /** Returns the headings of a header in two rows, with "area" above the additions; none if it is another. */
    static Map<Integer, Heading> headingsUnder(Map<Integer, Heading> above, Row row) {
        Map<Integer, Heading> headings = new TreeMap<>(stated(row) > 2 ? headings(row) : Map.of());
        Heading over = headings.isEmpty() ? null : above.get(places(row)[0]);
        if (over == null || !Heading.isResponse(over.column())) {
            return Map.of();
        }
        headings.replaceAll((place, heading) -> heading.column() == Column.AREA ? heading.as(over.column()) : heading);
        above.forEach(headings::putIfAbsent);
        return headings;
    }

    /** Counts the cells that are zero, "unspiked" or have a plus sign. */
    private static long stated(Row row) {
        return IntStream.of(places(row))
                .mapToObj(row::text)
                .filter(cell -> hasPlus(cell) || isZero(cell))
                .count();
    }

    /** Returns whether a row has bare numbers from 0 on, which may be additions, standards or times. */
    static boolean mayHaveLostItsSigns(Row row) {
        int[] places = places(row);
        return places.length > 2 && places[0] > 0 && isZero(row.text(places[0]));
    }

    List<Level> levels() {
        return levels;
    }

    /** Returns the unit of the additions; empty if no header has one. */
    String unit() {
        return unit;
    }

    /** Refuses a row that is no series, or that would join the series of an earlier row with the same names. */
    void requireOwnSeries(Row row, Table table, String sample, String analyte) {
        Role role = RoleWords.role(row, table.place(Column.ROLE));
        if (role != null && role != Role.ADDITION) {
            throw row.error(table.place(Column.ROLE), Text.of("layout.notAddition"));
        }
        if (isMarked(row)
                || (!sample.isEmpty()
                        && header.indexOf(sample) == table.place(Column.SAMPLE)
                        && header.indexOf(sample) >= 0)) {
            throw row.error(Text.of("layout.otherAdditions"));
        }
        if (!CellWords.reasonToExclude(table.text(row, Column.EXCLUDE)).isEmpty()) {
            return;
        }
        List<String> names = new ArrayList<>(List.of(sample, analyte, table.text(row, Column.CHANNEL)));
        if (!sample.isEmpty()) {
            names.add(table.text(row, Column.INJECTION));
            names.add(table.text(row, Column.PREP));
        }
        Integer earlier = lineOfSeries.putIfAbsent(names, row.line());
        if (earlier != null) {
            throw row.error(Text.of("layout.seriesAgain", earlier));
        }
    }

    private void requireOnlyAdditions(Header columns, int[] places) {
        boolean signed = IntStream.of(places).mapToObj(header::text).anyMatch(cell -> hasPlus(cell) && !isZero(cell));
        for (int place = 0; place < header.size(); place++) {
            String cell = header.text(place);
            Column meaning = columns.meaning(place);
            boolean bare = meaning != null && Heading.isResponse(meaning) && signed && !hasPlus(cell) && !isZero(cell);
            boolean unread = columns.isUnread(place)
                    && (cell.startsWith("+") || UNSPIKED.matcher(cell).lookingAt());
            if (bare || unread) {
                throw header.error(place, Text.of("layout.unlikeAdditions"));
            }
            if (meaning == Column.CONC || meaning == Column.ADDED || meaning == Column.IS_AREA) {
                throw header.error(place, Text.of("layout.besideAdditions"));
            }
        }
    }

    /** Returns the header with nothing but the number in each addition's cell. */
    private Row amounts(Source source, Table table, int[] places) {
        Row.Builder amounts = Row.builder(source, header.line());
        for (int place = 0; place <= places[places.length - 1]; place++) {
            String cell = header.text(place);
            if (UNSPIKED.matcher(cell).matches()) {
                amounts.number(0);
            } else if (table.isWorkbook() && cell.matches("\\d+\\.\\d+")) {
                amounts.number(Double.parseDouble(cell));
            } else {
                amounts.text(part(cell, "number"));
            }
        }
        return amounts.build();
    }

    private void takeUnit(int place, String own) {
        if (unit.isEmpty()) {
            unit = own;
        } else if (!own.isEmpty() && !Units.same(unit, own)) {
            throw header.error(place, Text.of("table.headerUnits", QuantException.quote(unit)));
        }
    }

    private static int[] places(Row row) {
        NamedColumns named = new NamedColumns(row);
        return IntStream.range(0, row.size())
                .filter(place -> !named.names(place))
                .filter(place -> UNSPIKED.matcher(row.text(place)).matches()
                        || AMOUNT.matcher(row.text(place)).matches())
                .toArray();
    }

    /** A plus sign or the word "unspiked" tells additions from other numbers. */
    private static boolean isMarked(Row row) {
        return Rows.texts(row)
                .anyMatch(cell -> hasPlus(cell) || UNSPIKED.matcher(cell).matches());
    }

    private static boolean hasPlus(String cell) {
        return !part(cell, "plus").isEmpty();
    }

    private static boolean isZero(String cell) {
        return part(cell, "number").matches("[0.,]*");
    }

    private static String part(String cell, String group) {
        Matcher amount = AMOUNT.matcher(cell);
        return amount.matches() ? Objects.requireNonNullElse(amount.group(group), "") : "";
    }
}
