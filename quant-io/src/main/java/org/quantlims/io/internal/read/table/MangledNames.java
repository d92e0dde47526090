package org.quantlims.io.internal.read.table;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.io.internal.Text;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;

/** Finds the names of samples that are what a spreadsheet makes of one: a rounded number, a date or an error. */
final class MangledNames {
    private static final String MONTH =
            "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mrz|Mai|Okt|Dez|янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)";
    private static final Pattern ROUNDED = Pattern.compile("\\d(?:[.,]\\d{1,15})?E\\+\\d{2,3}");
    private static final Pattern DATE = Pattern.compile("\\d{1,2}[-.] ?" + MONTH + "(?:[-.]\\d{2,4})?|" + MONTH
            + "[-.]\\d\\d|\\d{1,2}/\\d{1,2}/(?:19|20)\\d\\d|\\d\\d\\.\\d\\d\\.(?:19|20)\\d\\d");

    /** A workbook keeps fifteen digits of a number. Its date cells are read in the ISO form. */
    private static final Pattern ROUNDED_CELL = Pattern.compile("[1-9]\\d{14,}0");

    private static final Pattern DATE_CELL = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:T[\\d:]+)?");

    private MangledNames() {}

    /**
     * Returns a warning if a name is mangled.
     *
     * @param where the file and line that hold the name
     * @param file the file of the sample's peaks; null for any
     */
    static Optional<Batch.Warning> of(String name, boolean workbook, Supplier<Object> where, @Nullable String file) {
        String kind = kind(name, workbook);
        return kind == null
                ? Optional.empty()
                : Optional.of(new Batch.Warning(
                        "SAMPLE_NAME_MANGLED",
                        file,
                        Text.of("table.mangled", where.get(), QuantException.quote(name), Text.of(kind)),
                        name,
                        null));
    }

    private static @Nullable String kind(String name, boolean workbook) {
        if (SpreadsheetCells.isError(name)) {
            return "table.mangledError";
        }
        if (!Words.startsLikeNumber(name) && name.length() != "Mar-01".length()) {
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
