package org.quantlims.io.internal.read.workbook;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Pattern;

/** A cell's number format, as far as it changes what the number means. A date or a percentage becomes text. */
record NumberFormat(Look look, int digits) {
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*+]|(?i:general)");
    private static final Pattern DATE_PARTS = Pattern.compile("[dmyhsDMYHS]");
    private static final Pattern ZEROS = Pattern.compile("0{2,30}");
    private static final double LAST_DAY = 2_958_465;

    enum Look {
        NUMBER,
        DATE,
        PERCENT,
        /** Padded with zeros, as an identifier such as 00123 is. */
        PADDED
    }

    /** Takes a format's id and its code, which is empty where the id implies it. */
    static NumberFormat of(int id, String code) {
        String bare = LITERALS.matcher(code).replaceAll("");
        boolean builtInDate =
                (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
        if (code.isEmpty() ? builtInDate : DATE_PARTS.matcher(bare).find()) {
            return new NumberFormat(Look.DATE, 0);
        }
        if (bare.contains("%")) {
            return new NumberFormat(Look.PERCENT, 0);
        }
        return new NumberFormat(ZEROS.matcher(code).matches() ? Look.PADDED : Look.NUMBER, code.length());
    }

    /** Returns a Double, or the String that a person sees in its place. */
    Object show(double value, boolean from1904) {
        if (!Double.isFinite(value)) {
            return "#NUM!";
        }
        return switch (look) {
            case NUMBER -> value;
            case DATE -> date(value, from1904);
            case PERCENT -> BigDecimal.valueOf(value).movePointRight(2).toPlainString() + "%";
            case PADDED ->
                value >= 0 && value < 1e15 && value == Math.rint(value)
                        ? String.format(Locale.ROOT, "%0" + digits + "d", (long) value)
                        : value;
        };
    }

    private static String date(double days, boolean from1904) {
        if (days < 0 || days > LAST_DAY) {
            return "#NUM!";
        }
        LocalDateTime start = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
        return start.plusSeconds(Math.round(days * 86_400)).toString().replaceFirst("T00:00$", "");
    }
}
