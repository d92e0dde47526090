package org.quantlims.core.internal.method;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.quantlims.api.delivery.Settings;
import org.quantlims.core.internal.flag.Text;

/**
 * An entry of {@code ratios}.
 *
 * @param key its dotted key, for a message
 */
public record RatioKeys(String key, String name, String numerator, String denominator) implements Key.Stored {
    static List<RatioKeys> list(Settings settings, String key) {
        Set<String> names = new HashSet<>();
        return settings.list(key, (list, place) -> {
            Settings item = list.section(place);
            RatioKeys ratio = new RatioKeys(
                    key + "." + names.size(),
                    Key.name(item, "name"),
                    Key.name(item, "numerator"),
                    Key.name(item, "denominator"));
            item.refuseUnknownKeys();
            if (ratio.numerator.equalsIgnoreCase(ratio.denominator)) {
                throw item.error("denominator", Text.of("key.sameAnalyte"));
            }
            if (!names.add(ratio.name)) {
                throw item.error("name", Text.of("key.ratioTwice"));
            }
            return ratio;
        });
    }

    @Override
    public Object stored() {
        return Collections.unmodifiableMap(
                new TreeMap<>(Map.of("name", name, "numerator", numerator, "denominator", denominator)));
    }
}
