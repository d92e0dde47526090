package org.quantlims.io.internal.read.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.kit.HeaderText;

/** What a report says of an injection above its table, such as "Sample Name: x". Keys are matched as titles are. */
public final class KeyValues {
    private final Source source;
    private final Map<String, Row> values = new HashMap<>();

    public KeyValues(Source source) {
        this.source = source;
    }

    /** Takes a value, unless its key has one. A colon after the key does not count. */
    public void put(int line, String key, String value) {
        if (!value.isBlank()) {
            values.putIfAbsent(HeaderText.exactKey(key.replace(":", "")), Lines.row(source, line, List.of(value)));
            InputLimit.COLUMNS.check(values.size(), source.name());
        }
    }

    /** Takes every cell of a row that holds a key and a colon. The value follows in that cell, or in the next. */
    public void putCells(Row row) {
        for (int column = 0; column < row.size(); column++) {
            String cell = row.text(column);
            int colon = cell.indexOf(':');
            if (colon > 0) {
                boolean beside =
                        colon == cell.length() - 1 && !row.text(column + 1).matches("(?s)[A-Za-z #]{2,40}:(?: .*)?");
                put(row.line(), cell.substring(0, colon), beside ? row.text(++column) : cell.substring(colon + 1));
            }
        }
    }

    /** Returns the value of the first of these keys that has one, or empty text. */
    public String text(String... keys) {
        Row row = row(keys);
        return row == null ? "" : row.text(0);
    }

    /** Returns a number that results depend on, or null if there is none. Other text refuses the file. */
    public @Nullable Double number(String... keys) {
        Row row = row(keys);
        Double plain = row == null ? null : Cells.plainNumber(row.text(0));
        return row == null || plain != null ? plain : Cells.singleNumber(source, row, 0);
    }

    /** Returns the number at the start of a value such as "10.0 ul", or null. */
    public @Nullable Double quantity(String... keys) {
        return Cells.plainNumber(text(keys).split(" ", 2)[0]);
    }

    private @Nullable Row row(String... keys) {
        return Stream.of(keys)
                .map(key -> values.get(HeaderText.exactKey(key)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
