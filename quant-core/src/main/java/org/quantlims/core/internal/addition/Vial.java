package org.quantlims.core.internal.addition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.core.internal.sequence.SpikeVolumes;

/**
 * One point of a series: an injection, or the mean of the re-injections of one vial.
 *
 * @param response on the scale of the series
 * @param raw the response without any internal standard
 * @param correction what the response was multiplied by, for the volume of the spike
 */
public record Vial(List<Measurement> rows, double added, double response, double raw, double correction) {
    /** Returns the injections of a series as vials. Those of a level share one by their {@code prep}, or all if the method says so. */
    static List<Vial> of(List<Measurement> rows, ResponseScale responses, Keys.Replicates replicates) {
        boolean corrected = SpikeVolumes.areComplete(rows);
        List<Vial> vials = new ArrayList<>(rows.size());
        Map<List<?>, List<Vial>> reinjected = new LinkedHashMap<>();
        for (Measurement row : rows) {
            double dilution = corrected ? SpikeVolumes.dilution(row.peak()) : 1;
            Vial injection = of(row, responses, dilution);
            String prep = row.peak().text(Column.PREP);
            if (prep == null && replicates == Keys.Replicates.INDEPENDENT) {
                vials.add(injection);
            } else {
                reinjected
                        .computeIfAbsent(Arrays.asList(row.conc(), dilution, prep), any -> new ArrayList<>())
                        .add(injection);
            }
        }
        reinjected.values().forEach(same -> vials.add(mean(same)));
        return vials;
    }

    /** An internal standard is diluted with the analyte, so a ratio needs no correction for the spike's volume. */
    private static Vial of(Measurement row, ResponseScale responses, double dilution) {
        double response = responses.response(row) * responses.scale(row);
        return responses.internal()
                ? new Vial(
                        List.of(row),
                        row.conc(),
                        response,
                        (row.raw() - row.background() * row.internal()) * dilution,
                        1)
                : new Vial(List.of(row), row.conc(), response * dilution, response * dilution, dilution);
    }

    /** Returns points of one level as a single one. */
    static Vial mean(List<Vial> same) {
        return new Vial(
                same.stream().flatMap(vial -> vial.rows.stream()).toList(),
                same.get(0).added,
                same.stream().mapToDouble(Vial::response).sorted().average().orElseThrow(),
                same.stream().mapToDouble(Vial::raw).sorted().average().orElseThrow(),
                same.get(0).correction);
    }
}
