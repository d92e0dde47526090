package org.quantlims.io.internal.read.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.api.text.Spelling;
import org.quantlims.io.internal.Text;
import org.quantlims.io.internal.read.workbook.YesOrNo;

/** The words that people write in cells, in English and Russian. */
final class Words {
    /** What stands for no value, beside an empty cell, n.d. and N/A. */
    static final List<String> NO_VALUE = List.of(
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
            "не обнаружен");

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
    private static final Map<String, Role> ROLES = new HashMap<>();

    static {
        roles(Role.ADDITION, "addition", "added", "standardaddition", "добавка", "стандартнаядобавка");
        roles(
                Role.STANDARD,
                "standard",
                "std",
                "cal",
                "calibrator",
                "calibration",
                "calibrationstandard",
                "стандарт",
                "градуировка",
                "калибровка",
                "калибратор",
                "градуировочный");
        roles(Role.UNKNOWN, "unknown", "unk", "sample", "проба", "образец", "неизвестная", "неизвестный");
        roles(Role.QC, "qc", "qualitycontrol", "control", "кк", "контроль", "контролькачества");
        roles(Role.BLANK, "blank", "бланк", "холостая", "холостой", "холостаяпроба");
    }

    private Words() {}

    private static void roles(Role role, String... words) {
        for (String word : words) {
            ROLES.put(word, role);
        }
    }

    /** Returns text without case, spacing or punctuation. The marks of a share or a ratio, % and /, stay. */
    static String key(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        if (!isAscii(lower)) {
            lower = Normalizer.normalize(lower, Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .replace('ё', 'е');
        }
        StringBuilder key = new StringBuilder(lower.length());
        for (int i = 0; i < lower.length(); i++) {
            char c = lower.charAt(i);
            if (Character.isLetterOrDigit(c) || c == '%' || c == '/') {
                key.append(c);
            }
        }
        return key.toString();
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    /** Returns the role that a cell names; null if it is empty. */
    static @Nullable Role role(Row row, int column) {
        String text = row.text(column);
        if (text.isEmpty()) {
            return null;
        }
        Role role = role(text);
        if (role == null) {
            throw row.error(column, Text.of("table.notRole"));
        }
        return role;
    }

    /** Returns the role that a text names; null if it names none. */
    static @Nullable Role role(String text) {
        Role asWritten = ROLES.get(text);
        return asWritten == null ? ROLES.get(key(text)) : asWritten;
    }

    /** Returns the reason that an exclude cell gives; empty if it is empty or says no. */
    static String reasonToExclude(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        if (word.isEmpty() || YesOrNo.NO.contains(word) || UNTICKED.contains(word)) {
            return "";
        }
        return YesOrNo.YES.contains(word) || TICKED.contains(word) ? "marked in the exclude column" : text;
    }

    /** Returns whether a cell labels a row of totals or statistics; short words, which may be initials, on request. */
    static boolean isSummary(String text, boolean evenShort) {
        String word = (text.endsWith(":") ? text.substring(0, text.length() - 1) : text).toLowerCase(Locale.ROOT);
        return SUMMARIES.contains(word) || (evenShort && SHORT_SUMMARIES.contains(word));
    }

    /** Returns whether a cell that is not empty says that there is no value. */
    static boolean isNoValue(String text) {
        return NO_VALUE.contains(text.toLowerCase(Locale.ROOT)) || text.matches("(?i)n\\.?d\\.?|n[./]?a\\.?");
    }

    /** Returns whether a text could be a number: it starts like one. */
    static boolean startsLikeNumber(String text) {
        char c = text.isEmpty() ? ' ' : text.charAt(0);
        return (c >= '0' && c <= '9') || c == '+' || c == '-' || c == '−' || c == '.' || c == ',';
    }

    /** Returns whether two keys differ by a slip of the hand: one letter, or two in a long word. */
    static boolean nearlyEqual(String one, String other) {
        int allowed = other.length() >= 7 ? 2 : other.length() >= 4 ? 1 : 0;
        return Math.abs(one.length() - other.length()) <= allowed
                && (Spelling.distance(one, other) <= allowed || (allowed == 1 && swapsTwo(one, other)));
    }

    private static boolean swapsTwo(String one, String other) {
        int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return one.length() == other.length()
                && at + 1 < one.length()
                && other.equals(one.substring(0, at) + one.charAt(at + 1) + one.charAt(at) + one.substring(at + 2));
    }
}
