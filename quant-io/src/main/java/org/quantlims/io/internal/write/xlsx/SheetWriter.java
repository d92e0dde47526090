package org.quantlims.io.internal.write.xlsx;

import java.io.IOException;
import java.io.OutputStream;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.HyperLink;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.quantlims.io.internal.write.table.FlagCodes;
import org.quantlims.io.internal.write.table.TableColumn;
import org.quantlims.io.internal.write.table.TableDefinition;

/** Streams tables into a workbook, each as a sheet with all its typed values. */
final class SheetWriter {
    private static final int CELL_CHARACTERS = 32_767;
    private static final int ROWS_IN_MEMORY = 1_000;
    private static final int NUMBER_WIDTH = 11;
    private static final int WIDEST = 100;
    private static final int FILTER_BUTTON_WIDTH = 4;
    private static final Pattern LOOKS_ESCAPED = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private final OutputStream out;
    private final Workbook book;

    SheetWriter(OutputStream out) {
        this.out = out;
        book = new Workbook(out, "Quant", null);
        book.setCompressionLevel(1);
    }

    <T> void write(String name, TableDefinition<T> table, List<T> items) throws IOException {
        write(name, table, items, Worksheet.MAX_ROWS);
    }

    /** Writes the items. Those past a sheet's last row go on in "Name 2", "Name 3" and so on. */
    <T> void write(String name, TableDefinition<T> table, List<T> items, int sheetRows) throws IOException {
        int each = sheetRows - 1;
        for (int from = 0; from == 0 || from < items.size(); from += each) {
            fill(
                    book.newWorksheet(from == 0 ? name : name + " " + (from / each + 1)),
                    table.valueColumns(),
                    items.subList(from, Math.min(items.size(), from + each)));
        }
    }

    void finish() throws IOException {
        book.finish();
        out.flush();
    }

    private static <T> void fill(Worksheet sheet, List<TableColumn<T>> columns, List<T> items) throws IOException {
        sheet.freezePane(0, 1);
        sheet.setAutoFilter(0, 0, items.size(), columns.size() - 1);
        for (int c = 0; c < columns.size(); c++) {
            sheet.inlineString(0, c, storable(columns.get(c).key()));
            sheet.style(0, c).bold().fillColor("E7E6E6").set();
            sheet.width(c, width(columns.get(c), items));
        }
        int row = 0;
        for (T item : items) {
            row++;
            for (int c = 0; c < columns.size(); c++) {
                put(sheet, row, c, cell(columns.get(c), item));
            }
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    private static <T> @Nullable Object cell(TableColumn<T> column, T item) {
        Object value = column.valueOf(item);
        return value instanceof FlagCodes codes ? codes.text() : value;
    }

    private static <T> int width(TableColumn<T> column, List<T> items) {
        int width = column.key().length() + FILTER_BUTTON_WIDTH;
        for (T item : items) {
            Object cell = cell(column, item);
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

    /** Returns, for each item of a table, a link to its row. */
    static <T> Function<T, @Nullable Object> links(String name, List<T> items) {
        IdentityHashMap<T, Integer> indexes = new IdentityHashMap<>();
        for (int i = 0; i < items.size(); i++) {
            indexes.put(items.get(i), i);
        }
        int each = Worksheet.MAX_ROWS - 1;
        return item -> {
            Integer index = indexes.get(item);
            if (index == null) {
                return null;
            }
            String sheet = index < each ? name : "'" + name + " " + (index / each + 1) + "'";
            return new Link(sheet + "!A" + (index % each + 2));
        };
    }

    /** A reference to a cell of the workbook, such as {@code Curves!A5}. */
    private record Link(String cell) {}
}
