package org.quantlims.io.internal.write.csv;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** The cells of a CSV file that a spreadsheet may open. */
public final class CsvCells {

    private CsvCells() {}

    /** Returns the shortest plain decimal that reads back as the number, the same on every JDK; nothing for null. */
    public static String number(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            return "";
        }
        if (value == value.intValue()) {
            return Integer.toString(value.intValue());
        }
        String digits = NumberOutput.toString(value, true);
        return digits.indexOf('E') < 0
                ? digits
                : new BigDecimal(digits).stripTrailingZeros().toPlainString();
    }

    /** Returns text, quoted where it must be, and after an apostrophe if a spreadsheet would run it as a formula. */
    public static String text(@Nullable String text) {
        if (text == null) {
            return "";
        }
        boolean quoted = needsQuotes(text);
        if (!quoted && !isFormula(text, 0)) {
            return text;
        }
        StringBuilder cell = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            // Where the list separator is a semicolon or a tab, a spreadsheet starts a cell there, quoted or not.
            boolean guarded = (i == 0 || startsCell(text.charAt(i - 1))) && isFormula(text, i);
            cell.append(guarded ? "'" : "")
                    .append(text.charAt(i) == '"' ? "\"" : "")
                    .append(text.charAt(i));
        }
        return quoted ? "\"" + cell + '"' : cell.toString();
    }

    private static boolean needsQuotes(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == ',' || startsCell(c)) {
                return true;
            }
        }
        return false;
    }

    private static boolean startsCell(char c) {
        return c == ';' || c == '\t' || c == '\n' || c == '\r';
    }

    private static boolean isFormula(String text, int start) {
        int first = start;
        while (first < text.length() && isSkipped(text.charAt(first))) {
            first++;
        }
        return first < text.length() && startsFormula(text.charAt(first)) && !isNegativeNumber(text, first);
    }

    private static boolean startsFormula(char c) {
        return switch (c) {
            case '=', '+', '-', '@', '＝', '＋', '－', '＠' -> true;
            default -> false;
        };
    }

    private static boolean isSkipped(char c) {
        return c == '"' || (c <= ' ' && !startsCell(c));
    }

    private static boolean isNegativeNumber(String text, int sign) {
        for (int i = sign + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '.' && (c < '0' || c > '9')) {
                return false;
            }
        }
        return text.charAt(sign) == '-';
    }
}
