package org.quantlims.io.internal.write.report;

import java.util.List;
import org.quantlims.io.internal.write.table.TextTable;

/**
 * One subject of a report.
 *
 * @param title its heading
 * @param tables its figures
 * @param notes the sentences that go under them
 */
public record Part(String title, List<TextTable> tables, List<String> notes) {
    /** Makes a part of one table, which is left out if it has no rows. */
    public static Part of(String title, TextTable table, List<String> notes) {
        return new Part(title, table.rows().isEmpty() ? List.of() : List.of(table), notes);
    }

    public boolean isEmpty() {
        return tables.isEmpty() && notes.isEmpty();
    }
}
