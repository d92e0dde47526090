package org.quantlims.io.internal.read.kit;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates and times. Whether the day or the month comes first is settled by the whole column, or not at all. */
public final class Times {
    private static final Pattern WRITTEN = Pattern.compile(
            "(?i)(?:[a-z]{3,9},? (?=.*[a-z]{3}))?(\\d{1,4}|[a-z]{3,9})([-/. ])(\\d{1,2}|[a-z]{3,9}),?[-/. ](\\d{2,4}|\\d)\\.?"
                    + "(?:(?:T|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d{1,9})?)? ?([ap]m)?(?: ?(?:Z|[-+]\\d\\d:?\\d\\d|[A-Z]{3,4}))?)?");

    private final boolean dayFirst;
    private final boolean monthFirst;

    private Times(boolean dayFirst, boolean monthFirst) {
        this.dayFirst = dayFirst;
        this.monthFirst = monthFirst;
    }

    /** Returns the reader of a column that holds these texts. */
    public static Times of(Iterable<String> column) {
        boolean dayFirst = true;
        boolean monthFirst = true;
        for (String text : column) {
            boolean asDay = parse(text, true) != null;
            boolean asMonth = parse(text, false) != null;
            dayFirst &= asDay || !asMonth;
            monthFirst &= asMonth || !asDay;
        }
        return new Times(dayFirst, monthFirst);
    }

    /** Returns a date and a time of day from two cells as one text. A workbook gives a time of day a date of its own. */
    public static String joined(String date, String clock) {
        return clock.isEmpty() || date.contains(":") ? date : date + " " + clock.replaceFirst("^[-\\d]{10}T", "");
    }

    /** Returns the time as written, ignoring its zone; null if it is no time, or if day and month could be swapped. */
    public @Nullable LocalDateTime read(String text) {
        LocalDateTime asDay = parse(text, true);
        LocalDateTime asMonth = parse(text, false);
        if (dayFirst != monthFirst) {
            return dayFirst ? asDay : asMonth;
        }
        return Objects.equals(asDay, asMonth) ? asDay : null;
    }

    private static @Nullable LocalDateTime parse(String text, boolean dayFirst) {
        Matcher parts = WRITTEN.matcher(text.replace('\u202F', ' '));
        if (!parts.matches()) {
            return null;
        }
        try {
            return LocalDateTime.of(date(parts, dayFirst), parts.group(5) == null ? LocalTime.MIDNIGHT : time(parts));
        } catch (DateTimeException | NumberFormatException e) {
            return null;
        }
    }

    private static LocalDate date(Matcher parts, boolean dayFirst) {
        String first = parts.group(1);
        String second = parts.group(3);
        int last = Integer.parseInt(parts.group(4));
        if (first.matches("\\d{4}")) {
            return LocalDate.of(Integer.parseInt(first), month(second), last);
        }
        int year = last < 70 ? last + 2000 : last < 100 ? last + 1900 : last;
        // A month's name settles it, and so do dots, which no locale writes with the month first.
        boolean day = !Character.isLetter(first.charAt(0))
                && (dayFirst
                        || Character.isLetter(second.charAt(0))
                        || parts.group(2).equals("."));
        return LocalDate.of(year, month(day ? second : first), Integer.parseInt(day ? first : second));
    }

    private static int month(String text) {
        for (Month month : Month.values()) {
            if (text.length() >= 3 && month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        return Integer.parseInt(text);
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group(5));
        String half = parts.group(8);
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0),
                Integer.parseInt(parts.group(6)),
                parts.group(7) == null ? 0 : Integer.parseInt(parts.group(7)));
    }
}
