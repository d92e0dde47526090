package org.quantlims.io.internal.read.shimadzu;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.Grid;

/** A bracketed section of a Shimadzu ASCII export: lines of a key and a value, then perhaps a table. */
final class Section {
    enum Kind {
        HEADER("Header"),
        SAMPLE("Sample Information"),
        PEAKS("Peak Table"),
        COMPOUNDS("Compound Results"),
        MS_COMPOUNDS("MS Quantitative Results"),
        MS_PEAKS("MC Peak Table"),
        OTHER("");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        boolean hasPeaks() {
            return this != HEADER && this != SAMPLE && this != OTHER;
        }
    }

    private final Grid grid;
    private final Row title;
    private final Kind kind;
    private final Map<String, Row> values = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private @Nullable ExportHeader header;
    private int declared = -1;
    private long linesAfterCount;

    private Section(Grid grid, Row title) {
        this.grid = grid;
        this.title = title;
        String text = title.text(0);
        this.kind = Stream.of(Kind.values())
                .filter(each -> text.regionMatches(true, 1, each.title, 0, each.title.length()))
                .findFirst()
                .orElse(Kind.OTHER);
    }

    /** Returns the sections that say something about peaks, and refuses a file that ends inside any section. */
    static List<Section> split(Grid grid) {
        List<Section> sections = new ArrayList<>();
        Section current = null;
        Row last = grid.first();
        for (Row row : grid.rows()) {
            last = row;
            if (row.line() < grid.first().line() || row.isBlank()) {
                continue;
            }
            if (row.text(0).startsWith("[") && row.text(0).endsWith("]")) {
                current = new Section(grid, row);
                if (current.kind != Kind.OTHER) {
                    InputLimit.ROWS.check(sections.size(), grid.source().name());
                    sections.add(current);
                }
            } else if (current != null) {
                current.add(row);
            }
        }
        if (current != null && grid.isText() && !last.isBlank()) {
            current.requireFinished(last);
        }
        sections.forEach(Section::requireAllPeaks);
        return sections;
    }

    private void add(Row row) {
        String key = row.text(0);
        linesAfterCount += key.contains("Time") || key.startsWith("Intensity") ? 0 : 1;
        if (header != null) {
            InputLimit.ROWS.check(rows.size() + 1L, grid.source().name());
            rows.add(mendName(row, header));
        } else if (declared < 0 && key.startsWith("# of ") && Cells.isCount(row.text(1))) {
            declared = Integer.parseInt(row.text(1));
            linesAfterCount = 0;
        } else if (kind.hasPeaks() && (key.equalsIgnoreCase("Peak#") || key.equalsIgnoreCase("ID#"))) {
            header = ExportHeader.of(row);
        } else if (kind == Kind.HEADER || kind == Kind.SAMPLE) {
            values.putIfAbsent(plain(key), joined(row, 1, row.size() - 1));
        }
    }

    /** A name such as 1,2-dichloroethane is not quoted, and so splits in a file that is delimited by commas. */
    private Row mendName(Row row, ExportHeader columns) {
        int name = columns.find("Name");
        int surplus = row.size() - columns.row().size();
        if (surplus <= 0 || name < 0 || grid.delimiter() != ',') {
            return row;
        }
        int time = columns.find("R.Time", "Ret.Time");
        boolean dotted = row.text(time > name ? time + surplus : time).matches("\\d+\\.\\d+|Not Identified");
        return dotted ? joined(row, name, name + surplus) : row;
    }

    /** Returns the row with a range of cells, both ends included, joined again as one. */
    private Row joined(Row row, int from, int to) {
        Row.Builder joined = Row.builder(grid.source(), row.line());
        StringJoiner cell = new StringJoiner(String.valueOf(grid.delimiter()));
        for (int column = 0; column < row.size(); column++) {
            if (column < from || column > to) {
                joined.text(row.text(column));
            } else if (!row.text(column).isEmpty()) {
                cell.add(row.text(column));
            }
            if (column == to && to >= from) {
                joined.text(cell.toString());
            }
        }
        return joined.build();
    }

    /**
     * Checks the section in which the file ends without an empty line. A count of IDs can exceed the rows, because
     * compounds are left out, but the last ID then still reaches it.
     */
    private void requireFinished(Row last) {
        boolean lastId = header != null && Cells.isCount(last.text(0)) && Integer.parseInt(last.text(0)) >= declared;
        boolean counted = kind.hasPeaks() ? rows.size() >= declared || lastId : linesAfterCount >= declared;
        if (!counted || last.text(0).startsWith("[") != last.text(0).endsWith("]")) {
            throw last.error(Text.of("shimadzu.cut", QuantException.quote(title.text(0))));
        }
    }

    private void requireAllPeaks() {
        boolean countsRows = kind == Kind.PEAKS || kind == Kind.MS_PEAKS;
        boolean headless =
                kind.hasPeaks() && header == null && (declared > 0 || (declared < 0 && kind != Kind.MS_PEAKS));
        if (headless || (countsRows && declared >= 0 && declared != rows.size())) {
            throw title.error(Text.of(
                    declared < 0 ? "shimadzu.noCount" : "shimadzu.otherCount",
                    QuantException.quote(title.text(0)),
                    declared,
                    rows.size()));
        }
    }

    private static String plain(String key) {
        return key.replace(" ", "").toLowerCase(Locale.ROOT);
    }

    Kind kind() {
        return kind;
    }

    Row title() {
        return title;
    }

    /** Returns whether the section was exported with its count, even one of zero, or with a table. */
    boolean isFilled() {
        return declared >= 0 || header != null;
    }

    /** Returns the channel or detector in the title's parentheses, or empty text. */
    String channel() {
        String text = title.text(0);
        int open = text.indexOf('(');
        int close = text.lastIndexOf(')');
        return open >= 0 && close > open ? text.substring(open + 1, close).strip() : "";
    }

    /** Returns a key's line, whose second cell is the value; or null. */
    @Nullable
    Row value(String key) {
        return values.get(plain(key));
    }

    Optional<ExportTable> table() {
        return header == null ? Optional.empty() : Optional.of(new ExportTable(header, rows));
    }
}
