package org.quantlims.io.internal.read.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;

/** Finds the names of samples, patients and orders that are what a spreadsheet makes of one: a rounded number, a date or an error. */
final class MangledNames {
    static final String CODE = "SAMPLE_NAME_MANGLED";
    static final List<Column> IDS = List.of(Column.PATIENT, Column.ORDER);

    private static final String MONTH =
            "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mrz|Mai|Okt|Dez|янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)";
    private static final Pattern ROUNDED = Pattern.compile("\\d(?:[.,]\\d{1,15})?E\\+\\d{2,3}");
    private static final Pattern DATE = Pattern.compile("\\d{1,2}[-.] ?" + MONTH + "(?:[-.]\\d{2,4})?|" + MONTH
            + "[-.]\\d\\d|\\d{1,2}/\\d{1,2}/(?:19|20)\\d\\d|\\d\\d\\.\\d\\d\\.(?:19|20)\\d\\d");

    /** A workbook keeps fifteen digits of a number. Its date cells are read in the ISO form. */
    private static final Pattern ROUNDED_CELL = Pattern.compile("[1-9]\\d{14,}0");

    private static final Pattern DATE_CELL = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:T[\\d:]+)?");

    /** A mangled name, and what to tell the analyst. */
    record Found(String name, Message message) {
        /** Returns the warning for a sample whose peaks are in this file, or in any if it is null. */
        Batch.Warning on(String sample, @Nullable String file) {
            return new Batch.Warning(CODE, file, message, sample, null);
        }
    }

    private MangledNames() {}

    /**
     * Finds whether a name is mangled.
     *
     * @param column the sample's, or one of {@link #IDS}
     * @param where the file and line that hold the name
     */
    static Optional<Found> of(Column column, String name, boolean workbook, Supplier<Object> where) {
        return Optional.ofNullable(kind(name, workbook))
                .map(kind -> new Found(
                        name,
                        Text.of(
                                column == Column.SAMPLE ? "table.mangled" : "table.mangledId",
                                where.get(),
                                QuantException.quote(name),
                                Text.of(kind),
                                column.key())));
    }

    private static @Nullable String kind(String name, boolean workbook) {
        if (SpreadsheetCells.isError(name)) {
            return "table.mangledError";
        }
        if (!CellWords.startsLikeNumber(name) && name.length() != "Mar-01".length()) {
            return null;
        }
        if (ROUNDED.matcher(name).matches()
                || (workbook && ROUNDED_CELL.matcher(name).matches())) {
            return "table.mangledNumber";
        }
        return DATE.matcher(name).matches()
                        || (workbook && DATE_CELL.matcher(name).matches())
                ? "table.mangledDate"
                : null;
    }
}
