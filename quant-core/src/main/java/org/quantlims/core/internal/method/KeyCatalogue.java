package org.quantlims.core.internal.method;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.text.Spelling;
import org.quantlims.core.internal.StaticFields;
import org.quantlims.core.internal.flag.Text;

/** Every key that a method may have, and the way between their dotted names and the groups of a method file. */
public final class KeyCatalogue {
    public static final String ANALYTES = "analytes";

    private final Map<String, Key<?>> keys = new LinkedHashMap<>();
    private final Set<String> groups = new LinkedHashSet<>(List.of(ANALYTES));

    /** Gathers the keys that the engine declares, and those of these classes, such as the checks. */
    public KeyCatalogue(List<? extends Class<?>> others) {
        List<Class<?>> owners = new ArrayList<>(List.of(
                Keys.class,
                AdditionKeys.class,
                CalibrationKeys.class,
                SuitabilityKeys.class,
                ControlKeys.class,
                AmountKeys.class,
                AssayKeys.class,
                BudgetKeys.class,
                InputKeys.class));
        owners.addAll(others);
        for (Class<?> owner : owners) {
            for (Key<?> key : StaticFields.of(owner, Key.class)) {
                keys.put(key.name(), key);
                for (int dot = key.name().indexOf('.');
                        dot > 0;
                        dot = key.name().indexOf('.', dot + 1)) {
                    groups.add(key.name().substring(0, dot));
                }
            }
        }
    }

    Collection<Key<?>> keys() {
        return keys.values();
    }

    /** Returns the key of a dotted name; null if there is none. */
    public @Nullable Key<?> key(String name) {
        return keys.get(name);
    }

    /** Returns whether a name is a key or a group of keys. */
    public boolean knows(String name) {
        return keys.containsKey(name) || groups.contains(name);
    }

    /** Returns the names that a dotted key leads through. That of an analyte may have dots of its own. */
    public List<String> path(String dotted) {
        if (!dotted.startsWith(ANALYTES + ".")) {
            return List.of(dotted.split("\\.", -1));
        }
        String rest = dotted.substring(ANALYTES.length() + 1);
        int end = rest.indexOf('.');
        for (int dot = end; dot >= 0; dot = rest.indexOf('.', dot + 1)) {
            if (knows(rest.substring(dot + 1))) {
                end = dot;
                break;
            }
        }
        List<String> path = new ArrayList<>(List.of(ANALYTES, end < 0 ? rest : rest.substring(0, end)));
        if (end >= 0) {
            path.addAll(List.of(rest.substring(end + 1).split("\\.", -1)));
        }
        return path;
    }

    /** Checks the keys of the top level, or of one analyte, and returns their values by dotted name. */
    Map<String, Object> read(Settings settings, String prefix, Key.Scope place) {
        Map<String, Object> values = new HashMap<>();
        for (String part : settings.keys()) {
            String name = prefix + part;
            Key<?> key = keys.get(name);
            Key.Scope scope = name.equals(ANALYTES) ? Key.Scope.TOP_LEVEL : key == null ? place : key.scope();
            if (part.contains(".")) {
                throw settings.error(part, Text.of("key.dotted"));
            } else if (scope != place && scope != Key.Scope.ANYWHERE) {
                throw scope == Key.Scope.TOP_LEVEL
                        ? settings.error(part, Text.of("key.topLevel"))
                        : settings.error(part, Text.of("key.oneAnalyte"));
            } else if (key != null) {
                values.put(name, key.parser().apply(settings, part));
            } else if (!groups.contains(name)) {
                throw settings.error(
                        part,
                        Text.of(
                                "key.misspelt",
                                Spelling.nearest(
                                        name,
                                        Stream.concat(keys.keySet().stream(), groups.stream())
                                                .toList())));
            } else if (!name.equals(ANALYTES)) {
                values.putAll(read(settings.section(part), name + ".", place));
            }
        }
        return values;
    }

    /** Returns as a method file has them the values that a function gives; it gives null for a key to be left out. */
    Map<String, Object> nested(Function<Key<?>, @Nullable Object> values) {
        Map<String, Object> nested = Map.of();
        for (Key<?> key : keys.values()) {
            Object value = values.apply(key);
            nested = value == null ? nested : with(nested, List.of(key.name().split("\\.", -1)), Key.stored(value));
        }
        return nested;
    }

    /** Returns a copy of nested maps with a value at the end of a path. */
    public static Map<String, Object> with(Map<?, ?> nested, List<String> path, Object value) {
        InputLimit.NESTING.check(path.size(), path.get(0));
        Map<String, Object> copy = new LinkedHashMap<>();
        nested.forEach((key, item) -> copy.put(String.valueOf(key), item));
        Map<?, ?> inner = copy.get(path.get(0)) instanceof Map<?, ?> map ? map : Map.of();
        copy.put(path.get(0), path.size() == 1 ? value : with(inner, path.subList(1, path.size()), value));
        return Collections.unmodifiableMap(copy);
    }
}
