package org.quantlims.core.internal.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;
import org.quantlims.core.internal.flag.Text;

/**
 * An entry of the key {@code controls}: a control material, with the mean and SD that the lab has assigned to it.
 *
 * @param sample the one pattern of its name
 */
public record AssignedControl(NamePatterns sample, @Nullable String lot, double mean, double sd) implements Key.Stored {
    static AssignedControl parse(Settings list, String place) {
        Settings item = list.section(place);
        Stream.of("sample", "lot", "mean", "sd").forEach(item::has);
        item.refuseUnknownKeys();
        for (String needed : List.of("sample", "mean", "sd")) {
            if (!item.has(needed)) {
                throw list.error(place, Text.of("control.lacks", needed));
            }
        }
        NamePatterns sample = NamePatterns.parse(item, "sample");
        if (sample.patterns().size() > 1) {
            throw item.error("sample", Text.of("control.oneName"));
        }
        return new AssignedControl(
                sample,
                item.has("lot") ? Key.name(item, "lot") : null,
                Key.positive(item, "mean"),
                Key.positive(item, "sd"));
    }

    public String name() {
        return sample.patterns().get(0);
    }

    /** Returns how many SDs a value lies above the mean. */
    public double z(double found) {
        return (found - mean) / sd;
    }

    @Override
    public Object stored() {
        Map<String, Object> stored = new LinkedHashMap<>();
        stored.put("sample", name());
        if (lot != null) {
            stored.put("lot", lot);
        }
        stored.put("mean", mean);
        stored.put("sd", sd);
        return Collections.unmodifiableMap(stored);
    }
}
