package org.quantlims.io.internal.read.workbook;

import java.util.Set;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;

/** The texts that stand for a spreadsheet's errors, and for a formula that was saved without its result. */
public final class SpreadsheetCells {
    static final String UNCALCULATED = "#UNCALCULATED!";

    private static final Set<String> ERRORS = Set.of(
            "#N/A",
            "#DIV/0!",
            "#VALUE!",
            "#REF!",
            "#NAME?",
            "#NUM!",
            "#NULL!",
            "#SPILL!",
            "#CALC!",
            "#Н/Д",
            "#ДЕЛ/0!",
            "#ЗНАЧ!",
            "#ССЫЛКА!",
            "#ИМЯ?",
            "#ЧИСЛО!",
            "#ПУСТО!");

    private SpreadsheetCells() {}

    /** Returns whether a text is a spreadsheet's error, or stands for a formula without a result. */
    public static boolean isError(String text) {
        return text.startsWith("#") && (text.equals(UNCALCULATED) || ERRORS.contains(text));
    }

    /** Returns whether a text stands for a formula without a result. */
    public static boolean isUncalculated(String text) {
        return text.equals(UNCALCULATED);
    }

    /** Throws if a cell holds a spreadsheet's error, or a formula without a result. */
    public static void requireSound(Row row, int column) {
        String text = row.text(column);
        if (isError(text)) {
            throw row.error(column, Text.of(isUncalculated(text) ? "workbook.unsavedFormula" : "workbook.errorCell"));
        }
    }
}
