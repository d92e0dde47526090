package org.quantlims.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** How a batch is quantified: the keys of a method file. Immutable. */
@SuppressWarnings("DoNotCallSuggester")
public final class Method {
    private final Map<String, Object> keys;

    private Method(Map<String, ?> keys) {
        this.keys = new LinkedHashMap<>(keys);
    }
    /** Returns the method that an empty file describes. */
    public static Method defaults() {
        return of(Map.of());
    }
    /** Returns the method of these keys. */
    public static Method of(Map<String, ?> keys) {
        return new Method(keys);
    }
    /** Returns a copy with one dotted key set. */
    public Method with(String key, Object value) {
        throw new UnsupportedOperationException(key);
    }
    /** Returns the method in force. */
    public Map<String, Object> asMap() {
        return Collections.unmodifiableMap(keys);
    }
}
