package org.quantlims.core.internal.check.batch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Injection;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** Tells the data system's amounts from what else it prints under that heading: area per cent, or the nominal value. */
final class VendorColumn {
    private static final int FEWEST_ALIKE = 3;

    /** The files in whose injections the column mostly adds up to 100. */
    private record AreaPerCent(Set<String> files) {
        static AreaPerCent of(Sequence sequence) {
            Map<String, Integer> votes = new HashMap<>();
            for (Injection injection : sequence.injections()) {
                double sum = injection.peaks().stream()
                        .map(peak -> peak.number(Column.VENDOR_CONC))
                        .filter(Objects::nonNull)
                        .mapToDouble(Double::doubleValue)
                        .sum();
                if (sum > 0) {
                    votes.merge(injection.peaks().get(0).file(), Math.abs(sum - 100) < 0.5 ? 1 : -1, Integer::sum);
                }
            }
            votes.values().removeIf(vote -> vote <= 0);
            return new AreaPerCent(votes.keySet());
        }
    }

    private VendorColumn() {}

    static boolean holdsAmounts(AnalyteRun run) {
        List<Measurement> samples = run.analyte().rows().stream()
                .filter(row -> amount(row) > 0 && row.peak().role() == Role.UNKNOWN)
                .toList();
        if (samples.isEmpty() || isNominal(samples, run)) {
            return false;
        }
        Set<String> perCent = run.sequence().once(AreaPerCent.class, AreaPerCent::of).files;
        // Most files must show it: where each holds one injection, an amount may be 100 by chance.
        List<Measurement> all =
                run.analyte().rows().stream().filter(row -> amount(row) > 0).toList();
        return 2
                        * all.stream()
                                .filter(row -> perCent.contains(row.peak().file()))
                                .count()
                <= all.size();
    }

    /** The standards repeat their nominal values, and samples that differ all have one filler. */
    private static boolean isNominal(List<Measurement> samples, AnalyteRun run) {
        return samples.size() >= FEWEST_ALIKE
                && samples.stream().allMatch(row -> amount(row) == amount(samples.get(0)))
                && ReferenceRows.known(run.analyte()).stream().allMatch(row -> amount(row) == row.givenConc());
    }

    private static double amount(Measurement row) {
        return ReferenceRows.number(row, Column.VENDOR_CONC);
    }
}
