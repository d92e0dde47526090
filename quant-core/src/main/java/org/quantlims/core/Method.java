package org.quantlims.core;

import java.util.Map;
import org.quantlims.api.QuantException;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.KeyTree;

/** How a batch is quantified. Its keys are those of a method file. Immutable and thread-safe. */
public final class Method {
    private final CheckedMethod checked;

    private Method(Map<String, ?> keys) {
        this.checked = new CheckedMethod(keys, key -> "the method's key " + key);
    }

    /** {@return the method that an empty file describes} */
    public static Method defaults() {
        return of(Map.of());
    }

    /**
     * Makes a method from what a YAML or JSON parser gives for a method file.
     *
     * @param keys nested maps and lists of text, numbers and booleans
     * @return the method
     * @throws QuantException if a key is unknown or its value is wrong
     */
    public static Method of(Map<String, ?> keys) {
        return new Method(keys);
    }

    /**
     * Returns a copy with one key set.
     *
     * @param key a dotted key, such as {@code calibration.weight} or {@code analytes.cortisol.unit}
     * @param value text, a number, a boolean, or a list or map of those
     * @return the new method
     * @throws QuantException if the key is unknown or the value is wrong
     */
    public Method with(String key, Object value) {
        return of(KeyTree.with(checked.given(), key, value));
    }

    /** {@return the method in force, defaults included, in the form that {@link #of} takes} */
    public Map<String, Object> asMap() {
        return checked.inForce();
    }

    CheckedMethod checked() {
        return checked;
    }
}
