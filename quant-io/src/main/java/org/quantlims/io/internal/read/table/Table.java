package org.quantlims.io.internal.read.table;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Sheet;

/** The cells under a header, read one row at a time: names, numbers, and the amount with its role and unit. */
final class Table {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    private final Source source;
    private final Sheet sheet;
    private final Header header;
    private final Numbers numbers;
    private final int[] places = new int[Column.values().length];
    // A big table repeats a few names many times; its peaks share them.
    private final Map<String, String> names = new HashMap<>();
    private final Set<String> unitsChecked = new HashSet<>();

    @SuppressWarnings("EnumOrdinal")
    Table(Source source, TableFinder.Candidate found, Set<Column> wanted) {
        this.source = source;
        this.sheet = found.sheet();
        this.header = new Header(found.row(), wanted);
        for (Column column : Column.values()) {
            places[column.ordinal()] = header.place(column);
        }
        this.numbers =
                numbers(source, sheet, found.row(), sheet.below(found.row().line()), header.places(Column::isNumeric));
    }

    /** Returns the reader of these columns of a table that starts with this row. */
    static Numbers numbers(Source source, Sheet sheet, Row first, Iterable<Row> rows, int... columns) {
        Numbers any = Numbers.of(source, rows, columns).withNoValue(Words.NO_VALUE.toArray(String[]::new));
        // Where commas part the cells, 1.234 is what it seems. Other delimiters come from any locale.
        boolean dot = sheet.isText() && (sheet.delimiter() == ',' || first.size() == 1);
        return dot ? any.usuallyDot() : any;
    }

    Header header() {
        return header;
    }

    /** Hands over each row of data, and returns notes on what was passed over. */
    List<String> forEachRow(Consumer<Row> action) {
        if (sheet.isText() && lineEnds() > InputLimit.ROWS.max()) {
            // A walk that keeps nothing refuses too many rows before they have filled the memory.
            new Body(source, sheet, header).walk(row -> {});
        }
        return new Body(source, sheet, header).walk(action);
    }

    private int lineEnds() {
        ByteBuffer bytes = source.bytes();
        if (bytes.limit() < 2 * InputLimit.ROWS.max()) {
            return 0;
        }
        int feeds = 0;
        int returns = 0;
        while (bytes.hasRemaining()) {
            byte next = bytes.get();
            feeds += next == '\n' ? 1 : 0;
            returns += next == '\r' ? 1 : 0;
        }
        return Math.max(feeds, returns);
    }

    @SuppressWarnings("EnumOrdinal")
    int place(Column column) {
        return places[column.ordinal()];
    }

    String text(Row row, Column column) {
        String text = row.text(place(column));
        if (text.isEmpty()) {
            return "";
        }
        String known = names.putIfAbsent(text, text);
        return known == null ? text : known;
    }

    @Nullable
    Double number(Row row, Column column) {
        return number(numbers, row, place(column));
    }

    @Nullable
    Double number(Row row, int place) {
        return number(numbers, row, place);
    }

    static @Nullable Double number(Numbers numbers, Row row, int place) {
        try {
            return numbers.read(row, place);
        } catch (QuantException e) {
            if (DATE.matcher(row.text(place)).matches()) {
                throw row.error(
                        place,
                        "is a date, which a spreadsheet may have made of a number such as 1.5",
                        "Format the cell as a number and type the value again");
            }
            throw e;
        }
    }

    /** Returns the row's concentration or addition. */
    @Nullable
    Double amount(Row row) {
        Double conc = number(row, Column.CONC);
        Double added = number(row, Column.ADDED);
        if (conc != null && added != null) {
            throw row.error(
                    "both conc and added are given", "Keep one in each row, or rename the column that holds a result");
        }
        Double amount = added == null ? conc : added;
        if (amount != null && amount < 0) {
            throw row.error(
                    place(added == null ? Column.CONC : Column.ADDED),
                    "is negative, which no concentration or addition is",
                    "Write zero or more");
        }
        return amount;
    }

    /** Returns the unit of the row's concentration; empty if the table names none. */
    String unit(Row row) {
        String unit = text(row, Column.UNIT);
        if (unit.isEmpty() || header.unit().isEmpty()) {
            return unit.isEmpty() ? header.unit() : unit;
        }
        if (unitsChecked.add(unit) && !Units.same(unit, header.unit())) {
            throw row.error(
                    place(Column.UNIT),
                    "is another unit than the header's " + QuantException.quote(header.unit()),
                    "Nothing is converted: use one unit");
        }
        return header.unit();
    }
}
