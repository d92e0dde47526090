package org.quantlims.api.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;

/**
 * The top of a table, and what its headers were taken for.
 *
 * @param file the file's name
 * @param sheet the workbook's sheet; null for text
 * @param headers the cells of the header, from left to right
 * @param rows the first rows under it, each with a cell for every header
 */
public record TablePreview(String file, @Nullable String sheet, List<Header> headers, List<List<String>> rows) {
    /** Copies the lists. */
    public TablePreview {
        headers = List.copyOf(headers);
        rows = rows.stream().map(List::copyOf).toList();
    }

    /**
     * One cell of a header.
     *
     * @param text the cell as it is written
     * @param column what it was taken for; null if it is ignored or not read
     * @param namedAs the key of {@code input.columns} that names it; null if none does
     * @param ignored whether that key says to pass the column over
     */
    public record Header(
            String text, @Nullable Column column, @Nullable String namedAs, boolean ignored) {}
}
