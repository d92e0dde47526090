package org.quantlims.io.internal.write.table;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table of items.
 *
 * @param key its name in the CSV file and the workbook, in every language, and the name that writers pick it by
 * @param value its typed value for those files; null if only people see the column
 * @param display how people see it; null if only those files have the column
 */
public record TableColumn<T>(
        String key,
        @Nullable Function<T, @Nullable Object> value,
        @Nullable Display<T> display) {
    /** Returns text, a number, a boolean, {@link FlagCodes}, or null for an empty cell. */
    public @Nullable Object valueOf(T item) {
        return value == null ? null : value.apply(item);
    }

    /** The heading and the cells in the reader's language. Numbers are aligned to the right. */
    record Display<T>(String heading, boolean numeric, Function<T, String> cell) {}
}
