package org.quantlims.io.internal.write.report;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.RunResult;

/** Looks up the method in force. */
public final class Settings {
    private final Map<String, Object> method;

    public Settings(RunResult run) {
        method = run.provenance().method();
    }

    /** Returns an analyte's confidence level, as a fraction. */
    public double confidence(String analyte) {
        return find(analyte, "confidence") instanceof Number level ? level.doubleValue() : 0.95;
    }

    private @Nullable Object find(String analyte, String key) {
        if (method.get("analytes") instanceof Map<?, ?> analytes
                && analytes.get(analyte) instanceof Map<?, ?> own
                && own.get(key) != null) {
            return own.get(key);
        }
        return method.get(key);
    }
}
