package org.quantlims.io.internal.read.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** Makes the rows of one workbook sheet, from top to bottom, out of values that are a String or a Double. */
final class SheetRows {
    private final Source source;
    private final String sheet;
    private final Merges merges;
    private final Map<Integer, Object> lastByColumn = new HashMap<>();
    private int widest;

    SheetRows(Source source, String sheet, Merges merges) {
        this.source = source;
        this.sheet = sheet;
        this.merges = merges;
    }

    Row next(int line, int width, IntFunction<Object> valueAt) {
        widest = Math.max(widest, width);
        // Past a row's own cells, only a cell that is merged downwards can show a value.
        int end = Math.max(width, Math.min(widest, merges.width()));
        List<Object> values = new ArrayList<>();
        int size = 0;
        boolean ownValue = false;
        for (int column = 0; column < end; column++) {
            boolean repeats = merges.repeatsAbove(line, column);
            Object value = column < width && !repeats ? valueAt.apply(column) : "";
            if (repeats) {
                value = lastByColumn.getOrDefault(column, "");
            } else {
                lastByColumn.put(column, value);
                ownValue |= !"".equals(value);
            }
            values.add(value);
            size = "".equals(value) ? size : column + 1;
        }
        Row.Builder row = Row.builder(source, line).sheet(sheet);
        for (Object value : values.subList(0, ownValue ? size : 0)) {
            if (value instanceof Double number) {
                row.number(number);
            } else {
                row.text(value.toString());
            }
        }
        return row.build();
    }
}
