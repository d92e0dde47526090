package org.quantlims.io.internal.read.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;

/** The cells under a header, read one row at a time: names, numbers, and the amount with its role and unit. */
final class Table {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    private static final Set<Column> OWN_RULE = Set.of(
            Column.INJECTION,
            Column.SAMPLE,
            Column.ANALYTE,
            Column.ROLE,
            Column.CONC,
            Column.ADDED,
            Column.UNIT,
            Column.EXCLUDE);

    private final Source source;
    private final Sheet sheet;
    private final Header header;
    private final Map<Integer, Heading> headings;
    private final Set<Column> wanted;
    private final Numbers numbers;
    private final int[] places = new int[Column.values().length];
    // A big table repeats a few names many times; its peaks share them.
    private final Map<String, String> names = new HashMap<>();
    private final OptionalCells optional;
    private final @Nullable JoinedNames joinedNames;
    private final Batch.Builder remarks = Batch.builder();
    private final Set<String> unitsChecked = new HashSet<>();
    private List<Integer> unread = List.of();

    @SuppressWarnings("EnumOrdinal")
    Table(Source source, TableFinder.Candidate written, Set<Column> wanted) {
        TableFinder.Candidate found = UnitRow.intoHeadings(written);
        this.headings = found.headings();
        this.source = source;
        this.sheet = found.sheet();
        this.wanted = wanted;
        Iterable<Row> rows = found.rows();
        DoubtfulHeadings doubtful = new DoubtfulHeadings(found.row(), rows, found.headings());
        this.header = new Header(found.row(), doubtful.settled(wanted), wanted);
        int[] sampleParts = header.places(column -> column == Column.SAMPLE);
        this.joinedNames = sampleParts.length > 1 ? new JoinedNames(header.row(), sampleParts) : null;
        doubtful.questions().forEach(question -> remarks.note(Text.of("table.question", source.name(), question)));
        for (Column column : Column.values()) {
            places[column.ordinal()] = header.place(column);
        }
        this.numbers = numbers(
                source,
                sheet,
                found.row(),
                rows,
                header.places(column -> column.isNumeric() && header.isEssential(column)));
        this.optional = new OptionalCells(
                source, header, rows, numbers(source, sheet, found.row(), rows, header.places(Column::isNumeric)));
    }

    /** Returns the reader of these columns of a table that starts with this row. */
    static Numbers numbers(Source source, Sheet sheet, Row first, Iterable<Row> rows, int... columns) {
        Numbers any = Numbers.of(source, rows, columns).withNoValue(CellWords.NO_VALUE.toArray(String[]::new));
        // Where commas part the cells, 1.234 is what it seems. Other delimiters come from any locale.
        boolean dot = sheet.isText() && (sheet.delimiter() == ',' || first.size() == 1);
        return dot ? any.usuallyDot() : any;
    }

    /** Returns the reader of numbers that stand in the header. The rows below help to tell their decimal mark. */
    Numbers numbersWith(Row above, int... columns) {
        Iterable<Row> all = () -> Stream.concat(Stream.of(above), StreamSupport.stream(rows().spliterator(), false))
                .iterator();
        return numbers(source, sheet, header.row(), all, columns);
    }

    /** Returns a column's unit if it is that of a concentration or an amount; or else empty. */
    String unitOfAmountUnder(int place) {
        Heading heading = headings.get(place);
        return heading != null && heading.unit().matches("(?iu)" + UnitRow.AMOUNT) ? heading.unit() : "";
    }

    Sheet sheet() {
        return sheet;
    }

    /** Returns the rows of data, for a reading that must look ahead. */
    List<Row> dataRows() {
        List<Row> data = new ArrayList<>();
        new Body(source, sheet, header).walk(data::add);
        return data;
    }

    Header header() {
        return header;
    }

    /** Returns whether the table is a workbook's. */
    boolean isWorkbook() {
        return !sheet.isText();
    }

    /**
     * Hands over each row of data, and returns the notes and warnings on what was passed over, as a batch of no peaks.
     *
     * @param file the file on whose results a warning falls; null for all results
     */
    Batch forEachRow(@Nullable String file, Consumer<Row> action) {
        if (sheet.isText() && lineEnds() > InputLimit.ROWS.max()) {
            // A walk that keeps nothing refuses too many rows before they have filled the memory.
            new Body(source, sheet, header).walk(row -> {});
        }
        Body body = new Body(source, sheet, header);
        body.walk(action).forEach(remarks::note);
        optional.notes().forEach(remarks::note);
        List<Message> doubts = new ArrayList<>(optional.doubts());
        Map<Integer, Message> misspelt = new MisspeltColumns(source, header, rows()).among(body.ignored(), wanted);
        doubts.addAll(misspelt.values());
        unread = body.ignored().stream()
                .filter(place -> !misspelt.containsKey(place))
                .toList();
        doubts.forEach(doubt -> remarks.warn(new Batch.Warning("COLUMN_NOT_READ", file, doubt)));
        return remarks.build();
    }

    /** Returns the filled columns that {@link #forEachRow} passed over with no warning. */
    UnreadColumns unreadColumns() {
        return new UnreadColumns(source.name(), header.row(), unread);
    }

    /** Returns all that stands under the header, totals and remarks too. */
    Iterable<Row> rows() {
        return sheet.below(header.row().line());
    }

    /** Returns the time of collection as it is written if it could not be read, as a date with no hour; or else empty. */
    String unreadCollectionTime(Row row) {
        return header.has(Column.COLLECTED) && value(row, Column.COLLECTED) == null
                ? optional.written(row, Column.COLLECTED)
                : "";
    }

    /** Returns the row's patient and order, as far as a spreadsheet has spoilt them. */
    List<MangledNames.Found> mangledIds(Row row) {
        if (!header.has(Column.PATIENT) && !header.has(Column.ORDER)) {
            return List.of();
        }
        return MangledNames.IDS.stream()
                .flatMap(column ->
                        MangledNames.of(
                                column,
                                text(row, column),
                                isWorkbook(),
                                () -> row.peak().build().place())
                                .stream())
                .toList();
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
        String text = column == Column.SAMPLE && joinedNames != null ? joinedNames.of(row) : row.text(place(column));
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
                throw row.error(place, Text.of("table.date"));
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
            throw row.error(Text.of("table.concAndAdded"));
        }
        Double amount = added == null ? conc : added;
        if (amount != null && amount < 0) {
            throw row.error(place(added == null ? Column.CONC : Column.ADDED), Text.of("table.negativeAmount"));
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
            throw row.error(place(Column.UNIT), Text.of("table.otherUnit", QuantException.quote(header.unit())));
        }
        return header.unit();
    }

    /** Returns the columns of this table that need no rule of their own, and are read as {@link #value} has them. */
    List<Column> plainColumns() {
        return Stream.of(Column.values())
                .filter(column -> header.has(column) && !Heading.isMeasured(column) && !OWN_RULE.contains(column))
                .toList();
    }

    @Nullable
    Object value(Row row, Column column) {
        return value(row, column, place(column));
    }

    @Nullable
    Object value(Row row, Column column, int place) {
        if (header.isEssential(column)) {
            return column.isNumeric() ? number(row, place) : text(row, column);
        }
        if (column.kind() == Column.Kind.TIME) {
            return optional.time(row, column);
        }
        if (column.isNumeric()) {
            return optional.number(row, column, place);
        }
        return SpreadsheetCells.isError(row.text(place)) ? null : text(row, column);
    }

    /** Returns the units of the columns other than the concentration, as far as the rows so far have shown them. */
    Map<Column, String> otherUnits() {
        return optional.units();
    }

    /** Returns whether a row is a portion whose addition is given as a volume. */
    boolean isSpikedByVolume(Row row) {
        return header.spikesByVolume()
                && row.text(place(Column.CONC)).isEmpty()
                && value(row, Column.SPIKE_VOLUME) != null;
    }
}
