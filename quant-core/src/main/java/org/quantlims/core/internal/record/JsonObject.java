package org.quantlims.core.internal.record;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;

/**
 * An object in a JSON file. A member that is missing or of the wrong type is an error that names it.
 *
 * @param file the file's name
 * @param path the object's dotted path, with a final dot; empty at the top level
 * @param members its members, as {@link JsonTree} reads them
 */
record JsonObject(String file, String path, Map<?, ?> members) {
    static final String REMEDY = "Restore the record from a copy, or write it again with quant run";

    /** Returns the value at a path as an object. */
    static JsonObject of(String file, String path, @Nullable Object value) {
        if (value instanceof Map<?, ?> members) {
            return new JsonObject(file, path + ".", members);
        }
        throw QuantException.input(file + ", " + path, "this is " + JsonTree.show(value) + ", not an object", REMEDY);
    }

    JsonObject object(String name) {
        return of(file, path + name, get(name));
    }

    List<JsonObject> objects(String name) {
        List<JsonObject> objects = new ArrayList<>();
        for (Object item : typed(name, List.class, "a list")) {
            objects.add(of(file, path + name + "." + objects.size(), item));
        }
        return objects;
    }

    String text(String name) {
        return typed(name, String.class, "text");
    }

    @Nullable
    String textOrNull(String name) {
        return get(name) == null ? null : text(name);
    }

    double number(String name) {
        double number = typed(name, Number.class, "a number").doubleValue();
        if (!Double.isFinite(number)) {
            throw wrong(name, "a number");
        }
        return number;
    }

    @Nullable
    Double numberOrNull(String name) {
        return get(name) == null ? null : number(name);
    }

    int integer(String name) {
        double number = number(name);
        if (number != (int) number) {
            throw wrong(name, "a whole number");
        }
        return (int) number;
    }

    boolean bool(String name) {
        return typed(name, Boolean.class, "true or false");
    }

    <T> T typed(String name, Class<T> type, String words) {
        Object value = get(name);
        if (!type.isInstance(value)) {
            throw wrong(name, words);
        }
        return type.cast(requireNonNull(value));
    }

    QuantException wrong(String name, String expected) {
        return error(name, "this is " + JsonTree.show(get(name)) + ", not " + expected);
    }

    QuantException error(String name, String problem) {
        return QuantException.input(file + ", " + path + name, problem, REMEDY);
    }

    private @Nullable Object get(String name) {
        Object value = members.get(name);
        if (value == null && !members.containsKey(name)) {
            throw error(name, "the field is missing");
        }
        return value;
    }

    boolean has(String name) {
        return members.containsKey(name);
    }
}
