package org.quantlims.api.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/**
 * Where a run's figures came from. The method and the rows are enough to compute them again.
 *
 * @param version the version of Quant
 * @param inputs the files read
 * @param method the method in force, defaults included, as a method file has it: maps, lists, text, numbers, booleans
 * @param rows every row, as the sample sheet left it
 * @param warnings what the readers found that casts doubt on results
 */
public record Provenance(
        String version,
        List<InputFile> inputs,
        Map<String, Object> method,
        List<Use> rows,
        @Since("1.1.0") List<Batch.Warning> warnings) {
    /** Copies the collections. */
    public Provenance {
        inputs = List.copyOf(inputs);
        method = Collections.unmodifiableMap(new LinkedHashMap<>(method));
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }

    /** Makes the provenance of a batch with no warnings. */
    public Provenance(String version, List<InputFile> inputs, Map<String, Object> method, List<Use> rows) {
        this(version, inputs, method, rows, List.of());
    }

    /**
     * What became of a row.
     *
     * @param peak the row
     * @param leftOut why it entered no figure; null if it was used
     */
    public record Use(Peak peak, @Nullable String leftOut) {
        private static final Messages REASONS = Messages.beside(Provenance.class, "reasons");

        /** Returns {@link #leftOut}, which is always English, in words for each language; null if the row was used. */
        public @Nullable Message whyLeftOut() {
            if (leftOut == null) {
                return null;
            }
            if (peak.exclude() != null) {
                return REASONS.get("excluded", peak.exclude());
            }
            String key = leftOut.replaceAll("\\W+", "_");
            return REASONS.has(key) ? REASONS.get(key) : Message.of(leftOut);
        }
    }

    /** Returns the number that the method gives a key for an analyte, or else for all analytes; or failing both, a default. */
    public double setting(String analyte, String key, double otherwise) {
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
