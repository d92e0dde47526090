package org.quantlims.io.internal.deliver.kit;

import java.time.DateTimeException;
import java.time.ZoneId;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;

/** Reads the key {@code zone}, which names the time zone of the lab's clocks. */
public final class TimeZones {
    private TimeZones() {}

    /** Returns the zone that the settings name, or else this machine's. */
    public static ZoneId of(Settings settings) {
        String name = settings.text("zone", ZoneId.systemDefault().getId());
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw settings.error(
                    "zone", QuantException.quote(name) + " is not a time zone", "Write one such as Europe/Berlin");
        }
    }
}
