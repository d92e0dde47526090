package org.quantlims.io.internal.read.export;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.quantlims.api.InputLimit;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.HeaderSearch;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.Workbook;

/** The rows of an export, from the row at which it starts. */
public final class Grid {

    private final Source source;
    private final Sheet sheet;
    private final Row first;
    private final Row second;

    private Grid(Source source, Sheet sheet, Row first, Row second) {
        this.source = source;
        this.sheet = sheet;
        this.first = first;
        this.second = second;
    }

    /** Returns a sheet that its reader has found by itself, since the export spreads over several. */
    public static Grid of(Source source, Sheet sheet) {
        Row none = Row.builder(source, 0).build();
        return new Grid(source, sheet, none, none);
    }

    /** Returns the sheets of a workbook that show the start of the format, or a text under the delimiter that does. */
    static List<Grid> find(Source source, List<String> keywords, BiPredicate<Row, Row> start) {
        boolean workbook = Workbook.matches(source);
        if (!workbook && !mentions(source.head(), keywords)) {
            return List.of();
        }
        Stream<Grid> grids = Sheet.all(source).stream()
                .filter(sheet -> !workbook || mentions(topOf(sheet), keywords))
                .flatMap(sheet -> Stream.ofNullable(HeaderSearch.<Grid>first(
                        source,
                        sheet,
                        Integer.MAX_VALUE,
                        (row, next) -> start.test(row, next) ? new Grid(source, sheet, row, next) : null)));
        return (workbook ? grids : grids.limit(1)).toList();
    }

    private static boolean mentions(String text, List<String> keywords) {
        return keywords.stream().anyMatch(text.toLowerCase(Locale.ROOT)::contains);
    }

    private static String topOf(Sheet sheet) {
        return sheet.top().stream().flatMap(row -> Rows.texts(row)).collect(Collectors.joining("\t"));
    }

    public Source source() {
        return source;
    }

    public char delimiter() {
        return sheet.delimiter();
    }

    /** Returns false for a workbook, which omits empty cells and rows and cannot be cut short unnoticed. */
    public boolean isText() {
        return sheet.isText();
    }

    Sheet sheet() {
        return sheet;
    }

    /** Returns the row at which the export starts. */
    public Row first() {
        return first;
    }

    /** Returns the next row that is not blank. */
    public Row second() {
        return second;
    }

    /** Returns every row of the file, blank ones and any above the start too. */
    public Iterable<Row> rows() {
        return sheet.rows();
    }

    /** Returns the rows above the one at which the export starts. */
    public List<Row> rowsAbove() {
        return StreamSupport.stream(rows().spliterator(), false)
                .takeWhile(row -> row.line() < first.line())
                .toList();
    }

    /** Returns the rows below a line that are not blank, held in memory and so within the limit on rows. */
    public List<Row> rowsBelow(int line) {
        List<Row> rows = new ArrayList<>();
        for (Row row : sheet.below(line)) {
            rows.add(row);
            InputLimit.ROWS.check(rows.size(), source.name());
        }
        return rows;
    }

    /** Returns the table under a header row, to the end of the file. */
    public ExportTable tableUnder(Row header) {
        return new ExportTable(ExportHeader.of(header), sheet.below(header.line()));
    }

    /**
     * Refuses rows whose cells cannot be trusted to stand under their headers. A short row in the middle is only
     * noted, because editors drop empty cells at the end of a line.
     */
    public void requireWhole(List<ExportTable> tables, ExportBatch batch) {
        Row firstShort = null;
        Row last = null;
        int missing = 0;
        for (ExportTable table : isText() ? tables : List.<ExportTable>of()) {
            for (Row row : table.rows()) {
                if (missing > 0 && firstShort == null) {
                    firstShort = last;
                }
                requireOneRow(row, table.header().row().size());
                missing = table.header().width() - row.size();
                last = row;
            }
        }
        if (last != null && missing > 0 && (firstShort == null || !endsWithLineEnd())) {
            throw last.error(Text.of("export.lastRowShort", last.size(), (last.size() + missing)));
        }
        if (firstShort != null) {
            batch.note(Text.of("export.rowShort", firstShort.line()));
        }
    }

    private void requireOneRow(Row row, int width) {
        for (int column = 0; column < row.size(); column++) {
            String text = row.text(column);
            if (column >= width && !text.isEmpty()) {
                throw row.error(column, Text.of("export.pastHeader"));
            }
            if (text.length() >= width
                    && text.indexOf('\n') >= 0
                    && text.chars().filter(c -> c == delimiter()).count() >= width - 1) {
                throw row.error(column, Text.of("export.runsOn"));
            }
        }
    }

    private boolean endsWithLineEnd() {
        ByteBuffer bytes = source.bytes();
        int end = bytes.limit() - 1;
        byte last = bytes.get(bytes.get(end) == 0 ? end - 1 : end);
        return last == '\n' || last == '\r';
    }
}
