package org.quantlims.io.internal.read.kit;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The words that people write in cells, in English and Russian. */
public final class CellWords {
    /** What stands for no value, beside an empty cell, n.d. and N/A. */
    public static final List<String> NO_VALUE = List.of(
            "n. d.",
            "n/d",
            "n/f",
            "nf",
            "not detected",
            "not found",
            "no peak",
            "-",
            "–",
            "—",
            "н/о",
            "н.о.",
            "н/д",
            "н.д.",
            "не обн.",
            "не обнаружено",
            "не обнаружен",
            "нет пика");

    /** Data systems have more such words. In a table that a person made, these would be a fault. */
    public static final List<String> NO_VALUE_IN_EXPORTS = Stream.concat(
                    NO_VALUE.stream(),
                    Stream.of(
                            "--",
                            "---",
                            "----",
                            "-----",
                            "Not Identified",
                            "(No IS)",
                            "degenerate",
                            "NaN",
                            "#Н/Д",
                            "#NV",
                            "#N/D",
                            "#N/B"))
            .toList();

    /** What people type by hand, beside the words of {@link YesOrNo}. */
    private static final Set<String> UNTICKED = Set.of("n", "0.0", "0,0", "-", "–", "—", "none", "na", "n/a");

    private static final Set<String> TICKED = Set.of("y", "x", "+");
    private static final Set<String> SUMMARIES = Set.of(
            "total",
            "totals",
            "grand total",
            "subtotal",
            "sum",
            "mean",
            "average",
            "avg",
            "median",
            "stdev",
            "std dev",
            "std. dev.",
            "standard deviation",
            "rsd",
            "%rsd",
            "rsd%",
            "rsd %",
            "rsd, %",
            "rsd (%)",
            "%cv",
            "cv%",
            "cv %",
            "cv (%)",
            "minimum",
            "maximum",
            "итого",
            "всего",
            "сумма",
            "среднее",
            "среднее значение",
            "медиана",
            "ско",
            "стандартное отклонение");
    private static final Set<String> SHORT_SUMMARIES = Set.of("sd", "cv", "se", "sem", "min", "max", "n", "count");

    private CellWords() {}

    /** Returns the reason that an exclude cell gives; empty if it is empty or says no. */
    public static String reasonToExclude(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (word.isEmpty() || YesOrNo.NO.contains(word) || UNTICKED.contains(word)) {
            return "";
        }
        return YesOrNo.YES.contains(word) || TICKED.contains(word) ? "marked in the exclude column" : text;
    }

    /** Returns whether a cell labels a row of totals or statistics; short words, which may be initials, on request. */
    public static boolean isSummary(String text, boolean evenShort) {
        String word = (text.endsWith(":") ? text.substring(0, text.length() - 1) : text).toLowerCase(Locale.ROOT);
        return SUMMARIES.contains(word) || (evenShort && SHORT_SUMMARIES.contains(word));
    }

    /** Returns whether a cell that is not empty says that there is no value. */
    public static boolean isNoValue(String text) {
        return NO_VALUE.contains(text.toLowerCase(Locale.ROOT)) || text.matches("(?i)n\\.?d\\.?|n[./]?a\\.?");
    }

    /** Returns whether a text could be a number: it starts like one. */
    public static boolean startsLikeNumber(String text) {
        char c = text.isEmpty() ? ' ' : text.charAt(0);
        return (c >= '0' && c <= '9') || c == '+' || c == '-' || c == '−' || c == '.' || c == ',';
    }
}
