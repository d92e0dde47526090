package org.quantlims.core.internal.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;

/** Sets dotted keys in the nested maps of a method, leaving the originals as they are. */
public final class KeyTree {
    private KeyTree() {}

    public static Map<String, Object> with(Map<String, ?> keys, String dotted, Object value) {
        List<String> path = MethodKeys.path(dotted);
        InputLimit.NESTING.check(path.size(), QuantException.quote(dotted));
        return with(keys, path, value);
    }

    private static Map<String, Object> with(Map<?, ?> keys, List<String> path, Object value) {
        Map<String, Object> copy = new LinkedHashMap<>();
        keys.forEach((key, item) -> copy.put(String.valueOf(key), item));
        Map<?, ?> inner = copy.get(path.get(0)) instanceof Map<?, ?> map ? map : Map.of();
        copy.put(path.get(0), path.size() == 1 ? value : with(inner, path.subList(1, path.size()), value));
        return copy;
    }
}
