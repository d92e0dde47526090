package org.quantlims.core.internal.method;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;

/** An entry of {@code uncertainty.components}, with the formula of its standard uncertainty. */
record BudgetComponent(BudgetTerm term, Map<String, Object> stored) implements Key.Stored {
    private static final double EXPANSION_OF_WATER = 2.1e-4;
    private static final List<String> SIZES = List.of("tolerance", "temperatureRange", "standard", "expanded");
    /** Each key that qualifies one way of stating the size, then that way. */
    private static final Map<String, String> QUALIFIERS =
            Map.of("distribution", "tolerance", "expansion", "temperatureRange", "coverageFactor", "expanded");

    static List<BudgetComponent> list(Settings settings, String key) {
        Set<String> names = new HashSet<>(Set.of(BudgetTerm.MEASUREMENT));
        return settings.list(key, (list, place) -> {
            Settings item = list.section(place);
            Stream.of(
                            List.of("name", "value", "unit", "degreesOfFreedom", "shared"),
                            SIZES,
                            QUALIFIERS.keySet().stream().sorted().toList())
                    .flatMap(List::stream)
                    .forEach(item::has);
            item.refuseUnknownKeys();
            Map<String, Object> stored = new LinkedHashMap<>();
            item.keys().forEach(name -> stored.put(name, checked(item, name)));
            if (!names.add(Key.name(item, "name"))) {
                throw item.error("name", Text.of("component.twice"));
            }
            double value = Key.positive(item, "value");
            return new BudgetComponent(
                    term(item, value, wayOfStatingSize(list, place, item)), Collections.unmodifiableMap(stored));
        });
    }

    private static Object checked(Settings item, String key) {
        return switch (key) {
            case "name", "unit" -> Key.name(item, key);
            case "distribution" -> item.choice(key, "rectangular", "triangular");
            case "degreesOfFreedom", "coverageFactor" -> item.number(key, n -> n >= 1, Text.of("allowed.fromOne"));
            case "shared" -> item.flag(key);
            case "value", "expansion" -> Key.positive(item, key);
            default -> item.number(key, size -> size >= 0, Text.of("allowed.notNegative"));
        };
    }

    private static BudgetTerm term(Settings item, double value, String way) {
        double size = (Double) checked(item, way);
        BudgetTerm.Shape shape = switch (way) {
            case "tolerance" -> Key.choice(item, "distribution", BudgetTerm.Shape.class);
            case "temperatureRange" -> BudgetTerm.Shape.RECTANGULAR;
            default -> BudgetTerm.Shape.NORMAL;
        };
        double standard = switch (way) {
            case "tolerance" -> size / Math.sqrt(shape == BudgetTerm.Shape.TRIANGULAR ? 6 : 3);
            case "temperatureRange" -> value * orElse(item, "expansion", EXPANSION_OF_WATER) * size / Math.sqrt(3);
            case "expanded" -> size / Key.positive(item, "coverageFactor");
            default -> size;
        };
        return new BudgetTerm(
                Key.name(item, "name"),
                value,
                item.has("unit") ? Key.name(item, "unit") : null,
                standard,
                shape,
                orElse(item, "degreesOfFreedom", Double.POSITIVE_INFINITY),
                item.flag("shared"));
    }

    private static String wayOfStatingSize(Settings list, String place, Settings item) {
        List<String> ways = SIZES.stream().filter(item::has).toList();
        if (ways.size() != 1) {
            throw list.error(
                    place,
                    Text.of(
                            ways.isEmpty() ? "component.noSize" : "component.twoSizes",
                            QuantException.quote(item.text("name")),
                            String.join(", ", SIZES),
                            ways.stream()
                                    .map(Message::of)
                                    .reduce((a, b) -> Text.of("both", a, b))
                                    .orElse(Message.of(""))));
        }
        for (String key : item.keys()) {
            if (!QUALIFIERS.getOrDefault(key, ways.get(0)).equals(ways.get(0))) {
                throw item.error(key, Text.of("component.qualifier", QUALIFIERS.getOrDefault(key, "")));
            }
        }
        return ways.get(0);
    }

    private static double orElse(Settings item, String key, double absent) {
        return item.has(key) ? Key.positive(item, key) : absent;
    }
}
