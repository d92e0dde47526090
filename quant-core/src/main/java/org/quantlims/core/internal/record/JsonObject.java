package org.quantlims.core.internal.record;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;

/**
 * An object in a JSON file. A member that is missing or of the wrong type is an error that names it.
 *
 * @param file the file's name
 * @param path the object's dotted path, with a final dot; empty at the top level
 * @param members its members, as {@link JsonTree} reads them
 */
record JsonObject(String file, String path, Map<?, ?> members) {

    /** Returns the value at a path as an object. */
    static JsonObject of(String file, String path, @Nullable Object value) {
        if (value instanceof Map<?, ?> members) {
            return new JsonObject(file, path + ".", members);
        }
        throw QuantException.input(file + ", " + path, Text.of("record.field", mismatch(value, "object")));
    }

    JsonObject object(String name) {
        return of(file, path + name, get(name));
    }

    List<JsonObject> objects(String name) {
        List<JsonObject> objects = new ArrayList<>();
        for (Object item : typed(name, List.class, "list")) {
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
        double number = typed(name, Number.class, "number").doubleValue();
        if (!Double.isFinite(number)) {
            throw wrong(name, "number");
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
            throw wrong(name, "whole");
        }
        return (int) number;
    }

    boolean bool(String name) {
        return typed(name, Boolean.class, "boolean");
    }

    <T> T typed(String name, Class<T> type, String kind) {
        Object value = get(name);
        if (!type.isInstance(value)) {
            throw wrong(name, kind);
        }
        return type.cast(requireNonNull(value));
    }

    QuantException wrong(String name, String kind) {
        return error(name, mismatch(get(name), kind));
    }

    /** Says what a value is and what it should be. The kind is the end of a key {@code json.*}. */
    private static Message mismatch(@Nullable Object value, String kind) {
        return Text.of("record.mismatch", JsonTree.described(value), Text.of("json." + kind));
    }

    QuantException error(String name, Message problem) {
        return QuantException.input(file + ", " + path + name, Text.of("record.field", problem));
    }

    private @Nullable Object get(String name) {
        Object value = members.get(name);
        if (value == null && !members.containsKey(name)) {
            throw error(name, Text.of("record.missing"));
        }
        return value;
    }

    boolean has(String name) {
        return members.containsKey(name);
    }
}
