package org.quantlims.api.source;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.internal.Text;
import org.quantlims.api.text.Message;

/** A row of cells that knows where it stands in its file. Columns count from 0; one that is absent reads as empty. */
public final class Row {
    private final Source source;
    private final @Nullable String sheet;
    private final int line;
    private final String[] cells;
    private final @Nullable BitSet typed;

    private Row(Builder builder) {
        this.source = builder.source;
        this.sheet = builder.sheet;
        this.line = builder.line;
        // Arrays.copyOf makes an array of strings by reflection, which shows in a million rows.
        this.cells = new String[builder.size];
        System.arraycopy(builder.cells, 0, cells, 0, builder.size);
        this.typed = builder.typed == null ? null : (BitSet) builder.typed.clone();
    }

    /** Starts a row at a line, counted from 1, for a format that {@link Source#rows} cannot split. */
    public static Builder builder(Source source, int line) {
        return new Builder(source, line);
    }

    /** Returns the file that the row is in. */
    public Source source() {
        return source;
    }

    /** Returns the line, counted from 1. */
    public int line() {
        return line;
    }

    /** Returns the number of cells. */
    public int size() {
        return cells.length;
    }

    /** Returns a cell without the space around it; empty if the column is negative or past the row's end. */
    public String text(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    /** Returns the first column that holds this text, in any case, or -1. */
    public int indexOf(String text) {
        for (int column = 0; column < cells.length; column++) {
            if (cells[column].equalsIgnoreCase(text)) {
                return column;
            }
        }
        return -1;
    }

    /** Returns whether every cell is empty. */
    public boolean isBlank() {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Starts a peak that stands on this row, its sample named after the file. */
    public Peak.Builder peak() {
        return Peak.builder(source.name(), line).sampleAfterFile(source.stem());
    }

    /** Returns an error about this row; the text is as for {@link QuantException#input}. */
    public QuantException error(String problem, String remedy) {
        return error(Message.of(problem + ". " + remedy + "."));
    }

    /** Returns an error about one cell. The problem continues from the cell's value: "is not a number". */
    public QuantException error(int column, String problem, String remedy) {
        return error(column, Message.of(problem + ". " + remedy + "."));
    }

    /** Returns an error about this row, which has its words in several languages. */
    public QuantException error(Message problemAndRemedy) {
        return QuantException.input(place(source, sheet, line), problemAndRemedy);
    }

    /** Returns an error about one cell, which has its words in several languages. They continue from its value. */
    public QuantException error(int column, Message problemAndRemedy) {
        return QuantException.input(
                Text.of("place.column", place(source, sheet, line), column + 1),
                Message.join(" ", List.of(QuantException.quote(text(column)), problemAndRemedy)));
    }

    private static Message place(Source source, @Nullable String sheet, int line) {
        return sheet == null
                ? Text.of("place.line", source.name(), line)
                : Text.of("place.sheet", source.name(), QuantException.quote(sheet), line);
    }

    boolean isTypedNumber(int column) {
        return typed != null && column >= 0 && typed.get(column);
    }

    /** Collects the cells of a row from left to right, within the limits on columns and cell size. */
    public static final class Builder {
        private final Source source;
        private final int line;
        private String[] cells = new String[8];
        private int size;
        private @Nullable String sheet;
        private @Nullable BitSet typed;

        private Builder(Source source, int line) {
            this.source = source;
            this.line = line;
        }

        /** Names the workbook sheet that the row is on. */
        public Builder sheet(String name) {
            sheet = name;
            return this;
        }

        /** Adds a cell of text. */
        public Builder text(String text) {
            if (size >= InputLimit.COLUMNS.max()) {
                throw InputLimit.COLUMNS.refusal(place(source, sheet, line).toString());
            }
            if (text.length() > InputLimit.CELL_CHARACTERS.max()) {
                throw InputLimit.CELL_CHARACTERS.refusal(
                        place(source, sheet, line).toString());
            }
            int from = 0;
            int to = text.length();
            while (from < to && isSpace(text.charAt(from))) {
                from++;
            }
            while (to > from && isSpace(text.charAt(to - 1))) {
                to--;
            }
            if (size == cells.length) {
                cells = Arrays.copyOf(cells, 2 * size);
            }
            cells[size++] = text.substring(from, to);
            return this;
        }

        /** Adds a cell that the file stores as a number, so that no decimal mark has to be decided for it. */
        public Builder number(double value) {
            if (!Double.isFinite(value)) {
                return text(Double.toString(value));
            }
            if (typed == null) {
                typed = new BitSet();
            }
            typed.set(size);
            return text(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
        }

        /** Returns the row. */
        public Row build() {
            return new Row(this);
        }

        private static boolean isSpace(char c) {
            return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
        }
    }
}
