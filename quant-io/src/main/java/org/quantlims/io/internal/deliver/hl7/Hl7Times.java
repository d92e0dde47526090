package org.quantlims.io.internal.deliver.hl7;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.kit.TimeZones;

/** Writes the lab's local times, and says what stands for a time of collection that is not known. */
final class Hl7Times {
    static final DateTimeFormatter WITH_OFFSET = DateTimeFormatter.ofPattern("yyyyMMddHHmmssZ", Locale.ROOT);

    /** HL7 means such a time as local to the sender, but receivers read it as their own. */
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("yyyyMMddHHmmss", Locale.ROOT);

    private enum Collected {
        SHEET,
        ACQUIRED,
        EMPTY,
        REQUIRED
    }

    private final Collected collected;
    private final @Nullable ZoneId zone;

    Hl7Times(Settings settings) {
        collected = Collected.valueOf(settings.choice("collected", "sheet", "acquired", "empty", "required")
                .toUpperCase(Locale.ROOT));
        zone = settings.has("zone") ? TimeZones.of(settings) : null;
    }

    boolean lacksRequiredTime(Observation observation) {
        return collected == Collected.REQUIRED
                && collected(List.of(observation)).isEmpty();
    }

    /** Returns the time of collection of one order; empty if it is not known. Nobody collects a control, so its injection counts. */
    String collected(List<Observation> observations) {
        boolean byInjection =
                collected == Collected.ACQUIRED || observations.get(0).control() != null;
        return observations.stream()
                .map(Observation::collected)
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> observations.stream()
                        .map(Observation::acquired)
                        .filter(time -> byInjection && time != null)
                        .min(Comparator.naturalOrder()))
                .map(this::format)
                .orElse("");
    }

    /** Returns OBR-7 for want of a time. A report must fill it, but some date parsers refuse 0000. */
    String unknown() {
        return collected == Collected.SHEET || collected == Collected.ACQUIRED ? "0000" : "";
    }

    /** A date without a time is read as midnight, so midnight goes as the date alone: the hour is never guessed. */
    String format(LocalDateTime time) {
        if (time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            return DateTimeFormatter.BASIC_ISO_DATE.format(time);
        }
        return zone == null ? LOCAL.format(time) : WITH_OFFSET.format(time.atZone(zone));
    }
}
