package org.quantlims.core.internal.method;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.quantlims.api.delivery.Settings;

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
                throw item.error("of", "a sum needs two parts or more, each once", "Write them as [cis, trans]");
            }
            if (!names.add(sum.name)) {
                throw item.error("name", "another sum has this name", "Give each its own");
            }
            return sum;
        });
    }

    @Override
    public Object stored() {
        return Collections.unmodifiableMap(new TreeMap<>(Map.of("name", name, "of", parts)));
    }
}
