package org.quantlims.core.internal.method;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.quantlims.api.delivery.Settings;
import org.quantlims.core.internal.flag.Text;

/**
 * An entry of {@code sums}.
 *
 * @param key its dotted key, for a message
 */
public record SumKeys(String key, String name, List<String> parts) implements Key.Stored {
    static List<SumKeys> list(Settings settings, String key) {
        Set<String> names = new HashSet<>();
        return settings.list(key, (list, place) -> {
            Settings item = list.section(place);
            SumKeys sum = new SumKeys(key + "." + names.size(), Key.name(item, "name"), item.list("of", Key::name));
            item.refuseUnknownKeys();
            if (sum.parts.size() < 2
                    || sum.parts.stream()
                                    .map(part -> part.toLowerCase(Locale.ROOT))
                                    .distinct()
                                    .count()
                            < sum.parts.size()) {
                throw item.error("of", Text.of("key.sumParts"));
            }
            if (!names.add(sum.name)) {
                throw item.error("name", Text.of("key.sumTwice"));
            }
            return sum;
        });
    }

    @Override
    public Object stored() {
        return Collections.unmodifiableMap(new TreeMap<>(Map.of("name", name, "of", parts)));
    }
}
