package org.quantlims.core.internal.method;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.quantlims.api.QuantException;

/**
 * A value as the user gave it, which becomes what its key needs or an error that names the key.
 *
 * @param key its dotted key
 * @param value text, a number, a boolean, a list or a map
 * @param where turns a key into its place, for a message
 */
record Given(String key, Object value, UnaryOperator<String> where) {
    private static final double LARGEST = 1e30;

    QuantException error(String problem, String remedy) {
        return QuantException.input(where.apply(key), problem, remedy);
    }

    QuantException isNot(String what, String remedy) {
        return error(QuantException.quote(value.toString()) + " is not " + what, remedy);
    }

    String text() {
        if (value instanceof Map || value instanceof List || value.toString().isBlank()) {
            throw isNot("a name", "Write one word, or text in quotation marks");
        }
        return value.toString().strip();
    }

    String oneOf(String... choices) {
        String text =
                value.toString().toLowerCase(Locale.ROOT).replace("²", "2").replace("^", "");
        if (!List.of(choices).contains(text)) {
            throw isNot("known", "Write one of: " + String.join(", ", choices));
        }
        return text;
    }

    boolean yesOrNo() {
        return oneOf("true", "false").equals("true");
    }

    double number(DoublePredicate allowed, String what) {
        double number = value instanceof Number given ? given.doubleValue() : Double.NaN;
        double size = Math.abs(number);
        if (!(size <= LARGEST) || (size > 0 && size < 1 / LARGEST) || !allowed.test(number)) {
            throw isNot(what, "Write " + what + ", with a decimal dot");
        }
        return number;
    }

    double positive() {
        return number(number -> number > 0, "a number above zero");
    }

    int whole(int least, int most) {
        return (int) number(
                n -> n >= least && n <= most && n == Math.rint(n), "a whole number from " + least + " to " + most);
    }

    /** Returns the items of a list; any other value is a list of one. */
    List<Given> items() {
        if (!(value instanceof List<?> list)) {
            return List.of(this);
        }
        List<Given> items = new ArrayList<>();
        for (Object item : list) {
            items.add(child(String.valueOf(items.size()), Objects.requireNonNullElse(item, "")));
        }
        return items;
    }

    <T> List<T> oneOrMore(Function<Given, T> item) {
        if (items().isEmpty()) {
            throw error("the list is empty", "Write one value or more, or leave the key out");
        }
        return items().stream().map(item).toList();
    }

    /** Returns the entries of a map. One without a value is as if absent. */
    Map<String, Given> entries() {
        if (!(value instanceof Map<?, ?> map)) {
            throw isNot("a group of keys", "Write them as {key: value, key: value}");
        }
        Map<String, Given> entries = new LinkedHashMap<>();
        map.forEach((name, item) -> {
            if (item != null) {
                entries.put(String.valueOf(name), child(String.valueOf(name), item));
            }
        });
        return entries;
    }

    /** Returns the entries of a map that may have only these keys. */
    Map<String, Given> entries(List<String> allowed) {
        Map<String, Given> entries = entries();
        entries.forEach((name, entry) -> {
            if (!allowed.contains(name)) {
                throw entry.unknown(name, allowed);
            }
        });
        return entries;
    }

    Given required(String name) {
        Given entry = entries().get(name);
        if (entry == null) {
            throw child(name, "").error("this key is missing", "Add it");
        }
        return entry;
    }

    QuantException unknown(String name, Collection<String> known) {
        return error("there is no such key", "The nearest is " + Nearest.to(name, known));
    }

    private Given child(String name, Object item) {
        return new Given(key.isEmpty() ? name : key + "." + name, item, where);
    }
}
