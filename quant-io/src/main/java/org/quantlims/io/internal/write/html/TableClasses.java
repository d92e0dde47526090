package org.quantlims.io.internal.write.html;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.TextTable;

/** Picks the style classes of tables. Null is no class. */
final class TableClasses {
    private static final int MOST_ROWS_KEPT_TOGETHER = 14;
    private static final int LONGEST_UNBROKEN_WORD = 24;

    private TableClasses() {}

    /** Whether a part is short enough to be moved whole to the next sheet, rather than broken. */
    static boolean fitsASheet(Part part) {
        return part.tables().stream().mapToInt(table -> table.rows().size()).sum() <= MOST_ROWS_KEPT_TOGETHER;
    }

    static @Nullable String of(TextTable.Row row) {
        return row.tone() == TextTable.Tone.PLAIN ? null : row.tone().name().toLowerCase(Locale.ROOT);
    }

    static @Nullable String of(TextTable.Row row, TextTable.Column column) {
        String cell = row.cell(column);
        if (column.numeric()) {
            if (cell.equals("×") || cell.endsWith(" !")) {
                return cell.equals("×") ? "n failed" : "n warning";
            }
            return cell.startsWith("[") ? "n excluded" : "n";
        }
        return hasLongWord(cell) ? "long" : null;
    }

    private static boolean hasLongWord(String text) {
        int length = 0;
        for (int i = 0; i < text.length() && length <= LONGEST_UNBROKEN_WORD; i++) {
            length = text.charAt(i) == ' ' ? 0 : length + 1;
        }
        return length > LONGEST_UNBROKEN_WORD;
    }
}
