package org.quantlims.internal.service.time;

import java.time.Duration;

/** Writes a length of time for a person, in its largest unit. */
public final class Ages {
    private Ages() {}

    public static String of(Duration time) {
        long seconds = Math.max(0, time.toSeconds());
        if (seconds < 120) {
            return seconds + " s";
        }
        return seconds < 7200
                ? time.toMinutes() + " min"
                : time.toHours() < 48 ? time.toHours() + " h" : time.toDays() + " days";
    }
}
