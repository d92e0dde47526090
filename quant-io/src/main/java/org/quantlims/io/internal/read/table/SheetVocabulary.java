package org.quantlims.io.internal.read.table;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;

/** How a sample sheet spells its headings and names, for other tables that are to be read alike. */
public final class SheetVocabulary {
    private SheetVocabulary() {}

    /** Returns the column that a heading surely means; null if there is none. */
    public static @Nullable Column column(String cell) {
        Heading heading = Heading.of(cell);
        return heading == null || heading.loose() ? null : heading.column();
    }

    /** Returns whether a name is what a spreadsheet makes of one: a rounded number, a date or an error. */
    public static boolean isMangled(String name, boolean workbook) {
        return MangledNames.of(Column.SAMPLE, name, workbook, () -> "").isPresent();
    }
}
