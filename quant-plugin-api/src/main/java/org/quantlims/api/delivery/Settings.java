package org.quantlims.api.delivery;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.internal.Text;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Spelling;

/**
 * A mapping of the service's configuration, or of a method. Each getter checks its value, and throws a {@link QuantException} that names
 * the file, line and key. The keys that were asked for are remembered, so that any other can be refused. Not thread-safe.
 */
public final class Settings {
    private static final double LARGEST = 1e30;

    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Path folder;
    private final Function<String, Message> where;
    private final Set<String> asked = new LinkedHashSet<>();
    private final List<Settings> sections = new ArrayList<>();

    private Settings(Map<?, ?> values, Path folder, Function<String, Message> where) {
        values.forEach((key, value) -> this.values.put(String.valueOf(key), value));
        this.values.values().removeIf(Objects::isNull);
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
        return placed(values, folder, key -> Message.of(where.apply(key)));
    }

    /** As {@link #of}, with places that have their words in several languages. */
    public static Settings placed(Map<String, ?> values, Path folder, Function<String, Message> where) {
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
            throw near == null ? error(key, Text.of("key.missing")) : unknown(near, key);
        }
        if (value instanceof Map || value instanceof List) {
            throw error(key, Text.of("key.notOneValue"));
        }
        if (value.toString().isEmpty()) {
            throw error(key, Text.of("key.empty"));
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
                .orElseThrow(() ->
                        error(key, Text.of("key.choice", QuantException.quote(text), String.join(", ", choices))));
    }

    /** Returns true or false; false if the key is absent. */
    public boolean flag(String key) {
        return choice(key, "false", "true").equals("true");
    }

    /** Returns a number from min to max, or the default if the key is absent. */
    public double number(String key, double otherwise, double min, double max) {
        return has(key)
                ? number(
                        key,
                        number -> number >= min && number <= max,
                        Text.of("key.range", BigDecimal.valueOf(min), BigDecimal.valueOf(max)))
                : otherwise;
    }

    /** Returns a number that must be there and pass a test, which the words describe: "a number above zero". */
    public double number(String key, DoublePredicate allowed, String words) {
        return number(key, allowed, Message.of(words));
    }

    /** Returns a number that must be there and pass a test, which a message describes. */
    public double number(String key, DoublePredicate allowed, Message words) {
        double number = value(key) instanceof Number given ? given.doubleValue() : Double.NaN;
        double size = Math.abs(number);
        if (!(size <= LARGEST) || (size > 0 && size < 1 / LARGEST) || !allowed.test(number)) {
            throw error(key, Text.of("key.number", QuantException.quote(text(key)), words));
        }
        return number;
    }

    /** Returns the items of a list, each read by a getter such as {@code Settings::text}. A lone value is a list of one. */
    public <T> List<T> list(String key, BiFunction<Settings, String, T> getter) {
        if (!(Objects.requireNonNullElse(value(key), List.of()) instanceof List<?> list)) {
            return List.of(getter.apply(this, key));
        }
        Map<Integer, @Nullable Object> byPlace = new LinkedHashMap<>();
        list.forEach(item -> byPlace.put(byPlace.size(), item));
        Settings items = child(key, byPlace);
        return byPlace.keySet().stream()
                .map(place -> getter.apply(items, place.toString()))
                .toList();
    }

    /** Returns a whole number from min to max, or the default if the key is absent. */
    public int integer(String key, int otherwise, int min, int max) {
        return has(key)
                ? (int) number(key, n -> n >= min && n <= max && n == Math.rint(n), Text.of("key.wholeRange", min, max))
                : otherwise;
    }

    /** Returns a path that must be given, made absolute from the folder of the configuration. It need not exist. */
    public Path path(String key) {
        // Within double quotation marks, YAML reads the \n of D:\new as a line break.
        if (text(key).chars().anyMatch(c -> Character.isISOControl(c) || c == 0x2028 || c == 0x2029)) {
            throw error(key, Text.of("key.pathEscapes"));
        }
        try {
            return folder.resolve(text(key)).toAbsolutePath().normalize();
        } catch (InvalidPathException e) {
            throw error(key, Text.of("key.path", QuantException.quote(text(key))));
        }
    }

    /** Returns the mapping under a key, which is empty if the key is absent. */
    public Settings section(String key) {
        return child(key, Objects.requireNonNullElse(value(key), Map.of()));
    }

    /** Returns the list of mappings under a key, which is empty if the key is absent. */
    public List<Settings> sections(String key) {
        if (!(Objects.requireNonNullElse(value(key), List.of()) instanceof List<?> list)) {
            throw error(key, Text.of("key.notList"));
        }
        return IntStream.range(0, list.size())
                .mapToObj(i -> child(key + "." + i, list.get(i)))
                .toList();
    }

    /** Returns an error about a key; the text is as for {@link QuantException#input}. */
    public QuantException error(String key, String problem, String remedy) {
        return error(key, Message.of(problem + ". " + remedy + "."));
    }

    /** Returns an error about a key, which has its words in several languages. */
    public QuantException error(String key, Message problemAndRemedy) {
        return QuantException.input(where.apply(key), problemAndRemedy);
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

    /** Returns a value as the file has it, unchecked; null if the key is absent. */
    public @Nullable Object value(String key) {
        asked.add(key);
        return values.get(key);
    }

    private Settings child(String key, Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            throw error(key, Text.of("key.notGroup"));
        }
        Settings section = new Settings(map, folder, inner -> where.apply(key + "." + inner));
        sections.add(section);
        return section;
    }

    private QuantException unknown(String key, @Nullable String near) {
        return error(
                key, near == null ? Text.of("key.unknown", String.join(", ", asked)) : Text.of("key.misspelt", near));
    }

    /** Returns the name that is a slip of the hand away from the key; null if none is. */
    private static @Nullable String nearest(String key, Stream<String> names) {
        List<String> near = names.filter(name -> Spelling.distance(key, name) <= Math.max(2, key.length() / 4))
                .toList();
        return near.isEmpty() ? null : Spelling.nearest(key, near);
    }
}
