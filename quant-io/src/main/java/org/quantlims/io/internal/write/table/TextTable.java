package org.quantlims.io.internal.write.table;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Status;

/**
 * Rows of text under headings.
 *
 * @param columns the columns
 * @param rows the rows, which a long table makes on demand
 */
public record TextTable(List<Column> columns, List<Row> rows) {
    /** Starts a table. Each letter of the layout is a column: {@code t} for text, {@code n} for numbers. */
    public static TextTable of(String layout, String... headings) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < headings.length; i++) {
            columns.add(new Column(i, headings[i], layout.charAt(i) == 'n'));
        }
        return new TextTable(columns, new ArrayList<>());
    }

    public void add(String... cells) {
        add(Tone.PLAIN, cells);
    }

    public void add(Tone tone, String... cells) {
        rows.add(new Row(tone, List.of(cells)));
    }

    public boolean hasHeadings() {
        for (Column column : columns) {
            if (!column.heading().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the columns that hold something in any row. Only these are shown. */
    public List<Column> filledColumns() {
        List<Column> empty = new ArrayList<>(columns);
        for (int r = 0; r < rows.size() && !empty.isEmpty(); r++) {
            Row row = rows.get(r);
            empty.removeIf(column -> !row.cell(column).isEmpty());
        }
        List<Column> filled = new ArrayList<>(columns);
        for (int c = empty.size() - 1; c >= 0; c--) {
            filled.remove(empty.get(c).index());
        }
        return filled;
    }

    /** A column, with its place among a row's cells. */
    public record Column(int index, String heading, boolean numeric) {}

    /** A row. Its cells say all that its tone does, so a writer may ignore the tone. */
    public record Row(Tone tone, List<String> cells) {
        public String cell(Column column) {
            return cells.get(column.index());
        }
    }

    /** How a row stands out. */
    public enum Tone {
        PLAIN,
        CHOSEN,
        MUTED,
        WARNING,
        FAILED;

        public static Tone of(Status status) {
            return switch (status) {
                case OK -> PLAIN;
                case WARNING -> WARNING;
                case FAILED -> FAILED;
            };
        }
    }
}
