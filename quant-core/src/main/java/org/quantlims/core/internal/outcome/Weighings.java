package org.quantlims.core.internal.outcome;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.sequence.Measurement;

/**
 * The separate preparations of one sample, each with its own way from the vial to the result.
 *
 * @param factors those of each row, beside the dilution
 * @param mean the mean factor of the preparations, which the result takes as its own
 */
public record Weighings(Map<Measurement, Double> factors, double mean) {
    static Weighings of(Map<Measurement, Double> factors) {
        double mean = byPreparation(List.copyOf(factors.keySet())).stream()
                .mapToDouble(rows -> requireNonNull(factors.get(rows.get(0))))
                .average()
                .orElseThrow();
        return new Weighings(factors, mean);
    }

    /** Gathers the injections of each preparation: those that share their {@code prep} and all that converts them. */
    public static Collection<List<Measurement>> byPreparation(List<Measurement> rows) {
        Map<List<?>, List<Measurement>> preparations = new LinkedHashMap<>();
        for (Measurement row : rows) {
            List<?> key = Stream.of(
                            Column.PREP,
                            Column.SAMPLE_AMOUNT,
                            Column.EXTRACT_VOLUME,
                            Column.UNIT_MASS,
                            Column.SAMPLE_WATER)
                    .map(row.peak()::get)
                    .toList();
            preparations.computeIfAbsent(key, any -> new ArrayList<>()).add(row);
        }
        return preparations.values();
    }

    /** Returns what makes a row's concentration comparable with the others': its factor over the mean. */
    public double relative(Measurement row) {
        return requireNonNull(factors.get(row)) / mean;
    }
}
