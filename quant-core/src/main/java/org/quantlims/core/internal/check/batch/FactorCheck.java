package org.quantlims.core.internal.check.batch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a sample has a multiplier, an amount or a volume of its own, which the method leaves unapplied. */
final class FactorCheck implements Check {
    private static final Finding MULTIPLIER = Finding.warning("FACTOR_NOT_APPLIED__MULTIPLIER", Release.V1_1);
    private static final Finding DIFFERS = Finding.warning("FACTOR_NOT_APPLIED", Release.V1_1);
    private static final Finding UNEVEN = Finding.warning("FACTOR_NOT_APPLIED__STANDARDS", Release.V1_1);
    private static final Finding EXTRACT = Finding.warning("FACTOR_NOT_APPLIED__EXTRACT", Release.V1_1);
    private static final Finding NO_EXTRACT = Finding.warning("FACTOR_NOT_APPLIED__NO_EXTRACT", Release.V1_1);

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        if (run.outcomes().stream().anyMatch(Outcome::isPerSampleAmount)) {
            run.outcomes().stream()
                    .filter(outcome -> !outcome.isPerSampleAmount() && !outcome.failed())
                    .forEach(outcome -> findings.flag(
                            outcome,
                            NO_EXTRACT,
                            Text.place(outcome.rows().get(0).peak())));
        }
        // An empty list says that the factors are to be ignored.
        if (List.of().equals(run.method().find(AmountKeys.FACTORS))) {
            return;
        }
        boolean any = false;
        for (Column column :
                List.of(Column.MULTIPLIER, Column.SAMPLE_AMOUNT, Column.EXTRACT_VOLUME, Column.INJECTION_VOLUME)) {
            if (run.sequence().has(column)
                    && run.analyte().rows().stream().anyMatch(row -> row.peak().number(column) != null)) {
                any = true;
                if (!AmountKeys.applies(run.method(), column)) {
                    examine(column, run, findings);
                }
            }
        }
        if (!any) {
            findings.cannotRun("lacks.factors");
        }
    }

    private static void examine(Column column, AnalyteRun run, Findings findings) {
        List<Measurement> standards =
                ReferenceRows.ownerOfCurve(run.analyte(), run.sequence()).withRole(Role.STANDARD).stream()
                        .filter(row -> !row.isExcluded())
                        .toList();
        List<Double> usual = usual(column, standards, run.outcomes());
        if (column == Column.INJECTION_VOLUME
                && run.curve() != null
                && !run.method().isGiven(CalibrationKeys.CURVE_OF)) {
            firstOff(
                    standards,
                    column,
                    usual,
                    (peak, other) ->
                            findings.flagCurve(UNEVEN, Text.place(peak), requireNonNull(peak.number(column)), other));
        }
        Finding kind = switch (column) {
            case MULTIPLIER -> MULTIPLIER;
            case EXTRACT_VOLUME -> EXTRACT;
            default -> DIFFERS;
        };
        for (Outcome outcome : run.outcomes()) {
            boolean ofUnit = column == Column.SAMPLE_AMOUNT || column == Column.EXTRACT_VOLUME;
            if (ofUnit && (outcome.isPerSampleAmount() || outcome.failed())) {
                continue;
            }
            // A series is its own calibration, so only volumes that differ within it matter.
            boolean own = column == Column.INJECTION_VOLUME && outcome.technique() == Result.Technique.ADDITION;
            firstOff(
                    outcome.rows(),
                    column,
                    own ? usual(column, outcome.rows(), List.of()) : usual,
                    (peak, other) -> findings.flag(
                            outcome, kind, Text.place(peak), column.key(), requireNonNull(peak.number(column)), other));
        }
    }

    /** Hands over the first row that differs from a usual value, with that value. */
    private static void firstOff(
            List<Measurement> rows, Column column, List<Double> usual, BiConsumer<Peak, Double> flag) {
        for (Measurement row : rows) {
            Double own = column == Column.INJECTION_VOLUME && row.wantsInternal()
                    ? null
                    : row.peak().number(column);
            for (Double other : usual) {
                if (own != null && !own.equals(other)) {
                    flag.accept(row.peak(), other);
                    return;
                }
            }
        }
    }

    /**
     * Returns the standards' value, or else that of most samples. Where most share none, as when each was weighed, it
     * returns two, so that every sample differs from one.
     */
    private static List<Double> usual(Column column, List<Measurement> standards, List<Outcome> outcomes) {
        List<Map.Entry<Double, Long>> counts = commonestFirst(standards.stream(), column);
        if (column == Column.MULTIPLIER || !counts.isEmpty()) {
            return List.of(
                    column == Column.MULTIPLIER
                            ? Double.valueOf(1)
                            : counts.get(0).getKey());
        }
        counts = commonestFirst(
                outcomes.stream()
                        .flatMap(outcome ->
                                outcome.rows().stream().limit(column == Column.INJECTION_VOLUME ? Long.MAX_VALUE : 1)),
                column);
        long all = counts.stream().mapToLong(Map.Entry::getValue).sum();
        // A factor of 1 would change nothing, and is what data systems write for none.
        boolean settled = !counts.isEmpty()
                && (2 * counts.get(0).getValue() > all || counts.get(0).getKey() == 1);
        return counts.stream().limit(settled ? 1 : 2).map(Map.Entry::getKey).toList();
    }

    private static List<Map.Entry<Double, Long>> commonestFirst(Stream<Measurement> rows, Column column) {
        return rows
                .map(row -> row.peak().number(column))
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<Double, Long>comparingByValue()
                        .reversed()
                        .thenComparing(count -> count.getKey() != 1))
                .toList();
    }
}
