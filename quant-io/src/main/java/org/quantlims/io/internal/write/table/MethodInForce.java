package org.quantlims.io.internal.write.table;

import java.util.Map;
import org.quantlims.api.result.RunResult;

/** Looks up the method in force. */
public final class MethodInForce {
    /** The level of significance of a method that sets none. */
    public static final double DEFAULT_ALPHA = 0.05;

    private final Map<String, Object> method;

    public MethodInForce(RunResult run) {
        method = run.provenance().method();
    }

    /** Returns an analyte's confidence level, as a fraction. */
    public double confidence(String analyte) {
        return number(analyte, "confidence", 0.95);
    }

    /** Returns the level of significance of an analyte's tests. */
    public double alpha(String analyte) {
        return number(analyte, "alpha", DEFAULT_ALPHA);
    }

    private double number(String analyte, String key, double otherwise) {
        Map<?, ?> analytes = method.get("analytes") instanceof Map<?, ?> map ? map : Map.of();
        // The engine's rule: the name as it is spelt, or else the first that differs only in case.
        Object name = analytes.containsKey(analyte)
                ? analyte
                : analytes.keySet().stream()
                        .map(String::valueOf)
                        .filter(analyte::equalsIgnoreCase)
                        .findFirst()
                        .orElse(analyte);
        Map<?, ?> keys = analytes.get(name) instanceof Map<?, ?> own && own.get(key) != null ? own : method;
        return keys.get(key) instanceof Number number ? number.doubleValue() : otherwise;
    }
}
