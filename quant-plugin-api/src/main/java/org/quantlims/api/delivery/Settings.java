package org.quantlims.api.delivery;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;

/**
 * A mapping of the service's configuration. Each getter checks its value, and throws a {@link QuantException} that names
 * the file, line and key. The keys that were asked for are remembered, so that any other can be refused. Not thread-safe.
 */
public final class Settings {
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Path folder;
    private final UnaryOperator<String> where;
    private final Set<String> asked = new LinkedHashSet<>();
    private final List<Settings> sections = new ArrayList<>();

    private Settings(Map<?, ?> values, Path folder, UnaryOperator<String> where) {
        values.forEach((key, value) -> this.values.put(key.toString(), value));
        this.folder = folder;
        this.where = where;
    }

    /**
     * Returns the settings of these values. The service builds these; a plugin does so only in its tests.
     *
     * @param values text, numbers, booleans, lists and maps, as a YAML file has them
     * @param folder what relative paths start from
     * @param where gives the place of a dotted key, for messages
     */
    public static Settings of(Map<String, ?> values, Path folder, UnaryOperator<String> where) {
        return new Settings(values, folder, where);
    }

    /** Returns the keys that are present, in the order of the file. */
    public List<String> keys() {
        return List.copyOf(values.keySet());
    }

    /** Returns whether a key is present. */
    public boolean has(String key) {
        return value(key) != null;
    }

    /** Returns text that must be there, and not be empty. A number counts as the text that it was written as. */
    public String text(String key) {
        Object value = value(key);
        if (value == null) {
            String near = nearest(key, values.keySet().stream().filter(other -> !asked.contains(other)));
            throw near == null ? error(key, "this is missing", "Add it") : unknown(near, key);
        }
        if (value instanceof Map || value instanceof List) {
            throw error(key, "this is a list or a mapping", "Write one value, in quotation marks if it has brackets");
        }
        if (value.toString().isEmpty()) {
            throw error(key, "this is empty", "Give it a value");
        }
        return value.toString();
    }

    /** Returns text, or the default if the key is absent. */
    public String text(String key, String otherwise) {
        return has(key) ? text(key) : otherwise;
    }

    /** Returns the choice that the key names, in any case; the first if the key is absent. */
    public String choice(String key, String... choices) {
        String text = text(key, choices[0]);
        return Arrays.stream(choices)
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> error(
                        key,
                        QuantException.quote(text) + " is not known",
                        "Write one of: " + String.join(", ", choices)));
    }

    /** Returns true or false; false if the key is absent. */
    public boolean flag(String key) {
        return choice(key, "false", "true").equals("true");
    }

    /** Returns a number from min to max, or the default if the key is absent. */
    public double number(String key, double otherwise, double min, double max) {
        if (!has(key)) {
            return otherwise;
        }
        if (value(key) instanceof Number number && number.doubleValue() >= min && number.doubleValue() <= max) {
            return number.doubleValue();
        }
        throw error(
                key,
                QuantException.quote(text(key)) + " is not allowed",
                "Write a number from " + plain(min) + " to " + plain(max));
    }

    /** Returns a whole number from min to max, or the default if the key is absent. */
    public int integer(String key, int otherwise, int min, int max) {
        double number = number(key, otherwise, min, max);
        if (number != Math.rint(number)) {
            throw error(key, QuantException.quote(text(key)) + " is not allowed", "Write a whole number");
        }
        return (int) number;
    }

    /** Returns a path that must be given, made absolute from the folder of the configuration. It need not exist. */
    public Path path(String key) {
        try {
            return folder.resolve(text(key)).toAbsolutePath().normalize();
        } catch (InvalidPathException e) {
            throw error(
                    key,
                    QuantException.quote(text(key)) + " is not a path on this system",
                    "Correct it; a path that is not ASCII needs a UTF-8 locale");
        }
    }

    /** Returns the mapping under a key, which is empty if the key is absent. */
    public Settings section(String key) {
        return child(key, Objects.requireNonNullElse(value(key), Map.of()));
    }

    /** Returns the list of mappings under a key, which is empty if the key is absent. */
    public List<Settings> sections(String key) {
        if (!(Objects.requireNonNullElse(value(key), List.of()) instanceof List<?> list)) {
            throw error(key, "this is not a list", "Start each entry with \"- \"");
        }
        return IntStream.range(0, list.size())
                .mapToObj(i -> child(key + "." + i, list.get(i)))
                .toList();
    }

    /** Returns an error about a key; the text is as for {@link QuantException#input}. */
    public QuantException error(String key, String problem, String remedy) {
        return QuantException.input(where.apply(key), problem, remedy);
    }

    /** Throws for the first key, here or in a section, that nobody has asked for. The service calls this. */
    public void refuseUnknownKeys() {
        for (String key : values.keySet()) {
            if (!asked.contains(key)) {
                throw unknown(key, nearest(key, asked.stream()));
            }
        }
        sections.forEach(Settings::refuseUnknownKeys);
    }

    private @Nullable Object value(String key) {
        asked.add(key);
        return values.get(key);
    }

    private Settings child(String key, Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            throw error(key, "this is not a mapping", "Write it as {key: value, key: value}");
        }
        Settings section = new Settings(map, folder, inner -> where.apply(key + "." + inner));
        sections.add(section);
        return section;
    }

    private QuantException unknown(String key, @Nullable String near) {
        return error(
                key,
                "this key is not known",
                near == null ? "The keys here are: " + String.join(", ", asked) : "Perhaps it should be " + near);
    }

    /** Returns the name that has nearly the same letters as the key, in any order or case; null if none has. */
    private static @Nullable String nearest(String key, Stream<String> names) {
        return names.filter(name -> unshared(key, name) <= key.length() / 5 + 1)
                .min(Comparator.comparingInt(name -> unshared(key, name)))
                .orElse(null);
    }

    private static int unshared(String one, String other) {
        Map<Integer, Integer> surplus = new HashMap<>();
        one.chars().forEach(letter -> surplus.merge(Character.toLowerCase(letter), 1, Integer::sum));
        other.chars().forEach(letter -> surplus.merge(Character.toLowerCase(letter), -1, Integer::sum));
        return surplus.values().stream().mapToInt(Math::abs).sum();
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
