package org.quantlims.core.internal.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;

/**
 * A component of an uncertainty budget, with the formula of its standard uncertainty.
 *
 * @param name its name
 * @param value the quantity that it is the uncertainty of
 * @param unit that quantity's unit
 * @param standard its standard uncertainty
 * @param shape its distribution
 * @param degreesOfFreedom infinite unless the method gives them
 * @param shared whether it is one and the same for the analytes of a sample, so that it cancels in their ratio
 */
public record BudgetTerm(
        String name,
        double value,
        @Nullable String unit,
        double standard,
        Shape shape,
        double degreesOfFreedom,
        boolean shared) {
    /** The name of the measurement's own term. */
    public static final String MEASUREMENT = "measurement";

    private static final double EXPANSION_OF_WATER = 2.1e-4;
    private static final List<String> SIZES = List.of("tolerance", "temperatureRange", "standard", "expanded");
    /** Each key that qualifies one way of stating the size, then that way. */
    private static final Map<String, String> QUALIFIERS =
            Map.of("distribution", "tolerance", "expansion", "temperatureRange", "coverageFactor", "expanded");

    private static final List<String> KEYS = List.of(
            "name",
            "value",
            "unit",
            "tolerance",
            "distribution",
            "temperatureRange",
            "expansion",
            "standard",
            "expanded",
            "coverageFactor",
            "degreesOfFreedom",
            "shared");

    /** The distribution of a term. */
    public enum Shape {
        NORMAL,
        RECTANGULAR,
        TRIANGULAR
    }

    public double relative() {
        return standard / value;
    }

    /** Checks a list of components, and returns it as the record keeps it. */
    static List<Map<String, Object>> check(Given list) {
        List<Map<String, Object>> components = new ArrayList<>();
        Set<String> names = new HashSet<>(Set.of(MEASUREMENT));
        for (Given item : list.items()) {
            Map<String, Object> component = new LinkedHashMap<>();
            item.entries(KEYS).forEach((key, given) -> component.put(key, checked(key, given)));
            if (!names.add(of(item).name)) {
                throw item.required("name").error("this name is already in the budget", "Give each component its own");
            }
            components.add(Collections.unmodifiableMap(component));
        }
        return List.copyOf(components);
    }

    private static Object checked(String key, Given given) {
        return switch (key) {
            case "name", "unit" -> given.text();
            case "distribution" -> given.oneOf("rectangular", "triangular");
            case "degreesOfFreedom", "coverageFactor" -> given.number(n -> n >= 1, "a number from 1 up");
            case "shared" -> given.yesOrNo();
            case "value", "expansion" -> given.positive();
            default -> given.number(size -> size >= 0, "zero or a number above it");
        };
    }

    static BudgetTerm of(Given item) {
        Map<String, Given> keys = item.entries();
        String name = item.required("name").text();
        double value = item.required("value").positive();
        String way = wayOfStatingSize(item, name);
        double size = item.required(way).number(any -> true, "a number");
        Shape shape = switch (way) {
            case "tolerance" ->
                Shape.valueOf(item.required("distribution").text().toUpperCase(Locale.ROOT));
            case "temperatureRange" -> Shape.RECTANGULAR;
            default -> Shape.NORMAL;
        };
        double standard = switch (way) {
            case "tolerance" -> size / Math.sqrt(shape == Shape.TRIANGULAR ? 6 : 3);
            case "temperatureRange" -> value * orElse(keys.get("expansion"), EXPANSION_OF_WATER) * size / Math.sqrt(3);
            case "expanded" -> size / item.required("coverageFactor").positive();
            default -> size;
        };
        Given unit = keys.get("unit");
        Given shared = keys.get("shared");
        return new BudgetTerm(
                name,
                value,
                unit == null ? null : unit.text(),
                standard,
                shape,
                orElse(keys.get("degreesOfFreedom"), Double.POSITIVE_INFINITY),
                shared != null && shared.yesOrNo());
    }

    private static String wayOfStatingSize(Given item, String name) {
        Map<String, Given> keys = item.entries();
        List<String> ways = SIZES.stream().filter(keys::containsKey).toList();
        if (ways.size() != 1) {
            throw item.error(
                    QuantException.quote(name)
                            + (ways.isEmpty() ? " has no size" : " has both " + String.join(" and ", ways)),
                    "Give exactly one of: " + String.join(", ", SIZES));
        }
        keys.forEach((key, given) -> {
            if (!QUALIFIERS.getOrDefault(key, ways.get(0)).equals(ways.get(0))) {
                throw given.error("this key goes only with " + QUALIFIERS.get(key), "Remove it");
            }
        });
        return ways.get(0);
    }

    private static double orElse(@Nullable Given given, double absent) {
        return given == null ? absent : given.positive();
    }
}
