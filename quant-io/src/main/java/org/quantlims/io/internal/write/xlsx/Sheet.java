package org.quantlims.io.internal.write.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.HyperLink;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** A table of one row for each item, streamed into a workbook. */
final class Sheet<T> {
    private static final int CELL_CHARACTERS = 32_767;
    private static final int ROWS_IN_MEMORY = 1_000;
    private static final int NUMBER_WIDTH = 11;
    private static final int WIDEST = 100;
    private static final int FILTER_BUTTON_WIDTH = 4;
    private static final Pattern LOOKS_ESCAPED = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private final String name;
    private final List<Column<T>> columns = new ArrayList<>();

    Sheet(String name) {
        this.name = name;
    }

    /** Adds a column of text, numbers, booleans or links. */
    Sheet<T> column(String header, Function<T, @Nullable Object> cell) {
        columns.add(new Column<>(header, cell));
        return this;
    }

    /** Adds a column from a part that an item may lack. */
    <P> Sheet<T> column(String header, Function<T, @Nullable P> part, Function<P, @Nullable Object> cell) {
        return column(header, item -> {
            P value = part.apply(item);
            return value == null ? null : cell.apply(value);
        });
    }

    void write(Workbook book, List<T> items) throws IOException {
        write(book, items, Worksheet.MAX_ROWS);
    }

    /** Writes the items. Those past a sheet's last row go on in "Name 2", "Name 3" and so on. */
    void write(Workbook book, List<T> items, int sheetRows) throws IOException {
        int each = sheetRows - 1;
        for (int from = 0; from == 0 || from < items.size(); from += each) {
            fill(
                    book.newWorksheet(from == 0 ? name : name + " " + (from / each + 1)),
                    items.subList(from, Math.min(items.size(), from + each)));
        }
    }

    private void fill(Worksheet sheet, List<T> items) throws IOException {
        sheet.freezePane(0, 1);
        sheet.setAutoFilter(0, 0, items.size(), columns.size() - 1);
        for (int c = 0; c < columns.size(); c++) {
            sheet.inlineString(0, c, storable(columns.get(c).header()));
            sheet.style(0, c).bold().fillColor("E7E6E6").set();
            sheet.width(c, width(columns.get(c), items));
        }
        int row = 0;
        for (T item : items) {
            row++;
            for (int c = 0; c < columns.size(); c++) {
                put(sheet, row, c, columns.get(c).cell().apply(item));
            }
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    private int width(Column<T> column, List<T> items) {
        int width = column.header().length() + FILTER_BUTTON_WIDTH;
        for (T item : items) {
            Object cell = column.cell().apply(item);
            if (cell != null) {
                width = Math.max(width, 2 + (cell instanceof String text ? text.length() : NUMBER_WIDTH));
            }
        }
        return Math.min(width, WIDEST);
    }

    private static void put(Worksheet sheet, int row, int column, @Nullable Object cell) {
        if (cell instanceof String text) {
            sheet.inlineString(row, column, storable(text));
        } else if (cell instanceof Link link) {
            sheet.hyperlink(row, column, HyperLink.internal(link.cell(), link.cell()));
        } else if (cell instanceof Boolean truth) {
            sheet.value(row, column, truth);
        } else if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
            sheet.value(row, column, number);
        }
    }

    /** Cuts text to the length of a cell, marks what XML cannot hold, and keeps Excel from reading _x0041_ as A. */
    private static String storable(String text) {
        String cut = text.length() > CELL_CHARACTERS ? text.substring(0, CELL_CHARACTERS - 1) + "…" : text;
        StringBuilder kept = new StringBuilder(cut.length());
        for (int i = 0; i < cut.length(); i += Character.charCount(cut.codePointAt(i))) {
            int c = cut.codePointAt(i);
            boolean control = c < ' ' && c != '\t' && c != '\n';
            boolean noCharacter = c == 0xFFFE || c == 0xFFFF || (c >= 0xD800 && c <= 0xDFFF);
            kept.appendCodePoint(control || noCharacter ? 0xFFFD : c);
        }
        return cut.contains("_x") ? LOOKS_ESCAPED.matcher(kept).replaceAll("_x005F_") : kept.toString();
    }

    /** Returns a link to the row of the item with this index. */
    Link link(int index) {
        int each = Worksheet.MAX_ROWS - 1;
        String sheet = index < each ? name : "'" + name + " " + (index / each + 1) + "'";
        return new Link(sheet + "!A" + (index % each + 2));
    }

    /** A reference to a cell of the workbook, such as {@code Curves!A5}. */
    record Link(String cell) {}

    private record Column<T>(String header, Function<T, @Nullable Object> cell) {}
}
