package org.quantlims.io.internal.deliver.fhir;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.kit.TimeZones;

/** Converts between FHIR's times, which have an offset, and the lab's local ones. */
final class FhirTimes {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);
    private static final Pattern VALID =
            Pattern.compile("\\d{4}(-\\d\\d(-\\d\\d(T\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d))?)?)?");

    private final ZoneId zone;

    FhirTimes(Settings settings) {
        zone = TimeZones.of(settings);
    }

    /** Returns whether FHIR allows a time. Servers also store those that lack their offset. */
    static boolean isValid(String time) {
        return VALID.matcher(time).matches();
    }

    static String write(OffsetDateTime time) {
        return TIME.format(time);
    }

    /** A date without a time is read as midnight, so midnight goes as the date alone: the hour is never guessed. */
    String write(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : TIME.format(time.atZone(zone));
    }

    /** Returns the local time; null if the text is empty, or gives no day. */
    @Nullable
    LocalDateTime read(String time) {
        if (time.matches("(\\d{4}(-\\d\\d)?)?")) {
            return null;
        }
        if (!time.contains("T")) {
            return LocalDate.parse(time).atStartOfDay();
        }
        return DateTimeFormatter.ISO_DATE_TIME.parseBest(time, OffsetDateTime::from, LocalDateTime::from)
                        instanceof OffsetDateTime exact
                ? exact.atZoneSameInstant(zone).toLocalDateTime()
                : LocalDateTime.parse(time);
    }
}
