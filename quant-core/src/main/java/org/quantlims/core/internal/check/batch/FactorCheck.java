package org.quantlims.core.internal.check.batch;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a sample has a multiplier, an amount or an injection volume of its own, which the method leaves unapplied. */
final class FactorCheck implements Check {
    private static final Finding MULTIPLIER =
            Finding.warning("FACTOR_NOT_APPLIED__MULTIPLIER").since(Release.V1_1);
    private static final Finding DIFFERS = Finding.warning("FACTOR_NOT_APPLIED").since(Release.V1_1);
    private static final Finding UNEVEN =
            Finding.warning("FACTOR_NOT_APPLIED__STANDARDS").since(Release.V1_1);

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        // An empty list says that the factors are to be ignored.
        if (List.of().equals(run.method().find(AmountKeys.FACTORS))) {
            return;
        }
        boolean any = false;
        for (Column column : List.of(Column.MULTIPLIER, Column.SAMPLE_AMOUNT, Column.INJECTION_VOLUME)) {
            if (run.analyte().rows().stream().anyMatch(row -> row.peak().number(column) != null)) {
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
        List<Measurement> standards = run.rows(Role.STANDARD);
        Double ofStandards = column == Column.MULTIPLIER ? Double.valueOf(1) : usual(standards.stream(), column);
        Double usual = ofStandards != null
                ? ofStandards
                : usual(run.outcomes().stream().flatMap(outcome -> outcome.rows().stream()), column);
        if (column == Column.INJECTION_VOLUME && run.curve() != null) {
            firstOff(standards, column, usual)
                    .ifPresent(peak -> findings.flagCurve(
                            UNEVEN, Text.place(peak), requireNonNull(peak.number(column)), requireNonNull(usual)));
        }
        for (Outcome outcome : run.outcomes()) {
            if (column == Column.SAMPLE_AMOUNT && outcome.isPerSampleAmount()) {
                continue;
            }
            // A series is its own calibration, so only volumes that differ within it matter.
            boolean own = column == Column.INJECTION_VOLUME && outcome.technique() == Result.Technique.ADDITION;
            Double reference = own ? usual(outcome.rows().stream(), column) : usual;
            firstOff(outcome.rows(), column, reference)
                    .ifPresent(peak -> findings.flag(
                            outcome,
                            column == Column.MULTIPLIER ? MULTIPLIER : DIFFERS,
                            Text.place(peak),
                            column.key(),
                            requireNonNull(peak.number(column)),
                            requireNonNull(reference)));
        }
    }

    private static Optional<Peak> firstOff(List<Measurement> rows, Column column, @Nullable Double usual) {
        return rows.stream()
                .filter(row -> column != Column.INJECTION_VOLUME || !row.wantsInternal())
                .map(Measurement::peak)
                .filter(peak -> usual != null && peak.number(column) != null && !usual.equals(peak.number(column)))
                .findFirst();
    }

    /** Returns the commonest value, the first of equally common ones; null if no row has one. */
    private static @Nullable Double usual(Stream<Measurement> rows, Column column) {
        Map<Double, Long> counts = rows.map(row -> row.peak().number(column))
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(value -> value, LinkedHashMap::new, Collectors.counting()));
        return counts.isEmpty()
                ? null
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }
}
