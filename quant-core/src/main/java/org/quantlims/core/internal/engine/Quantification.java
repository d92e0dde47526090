package org.quantlims.core.internal.engine;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.StandardAddition;
import org.quantlims.core.internal.calibration.Calibrator;
import org.quantlims.core.internal.calibration.Plates;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.outcome.SampleFactors;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;
import org.quantlims.core.internal.uncertainty.BlankSubtraction;
import org.quantlims.core.internal.uncertainty.RelativeBudget;

/** The step that computes an analyte's curve, its unknowns and its addition series. */
final class Quantification {
    @Inject
    Quantification() {}

    /** Returns one run for the analyte, or one for each plate if each has its own standards. */
    List<AnalyteRun> apply(Analyte analyte, Sequence sequence) {
        Map<String, Analyte> plates = Plates.withOwnCurves(analyte);
        if (plates.isEmpty()) {
            return List.of(apply(analyte, sequence, () -> Calibrator.of(analyte, null)));
        }
        List<AnalyteRun> runs = new ArrayList<>();
        plates.forEach((name, plate) -> runs.add(apply(plate, sequence, () -> Calibrator.of(plate, name))));
        return runs;
    }

    /** Quantifies an analyte by another compound's curves, plate by plate as those are. */
    List<AnalyteRun> apply(Analyte analyte, Sequence sequence, List<Calibrator> curves) {
        if (analyte.withRole(Role.ADDITION).isEmpty()) {
            analyte.withRole(Role.STANDARD).forEach(row -> row.leaveOut("the curve is another compound's"));
        }
        if (curves.size() <= 1) {
            return List.of(apply(
                    analyte,
                    sequence,
                    () -> Calibrator.borrowing(analyte, null, curves.isEmpty() ? null : curves.get(0))));
        }
        Map<String, Calibrator> byPlate = new LinkedHashMap<>();
        curves.forEach(curve -> byPlate.put(requireNonNull(curve.plate()), curve));
        List<AnalyteRun> runs = new ArrayList<>();
        Plates.split(analyte, byPlate.keySet())
                .forEach((name, plate) ->
                        runs.add(apply(plate, sequence, () -> Calibrator.borrowing(plate, name, byPlate.get(name)))));
        return runs;
    }

    private static AnalyteRun apply(Analyte analyte, Sequence sequence, Supplier<Calibrator> calibration) {
        List<List<Measurement>> additions = samples(
                analyte.withRole(Role.ADDITION), row -> sequence.sharedNames().poolingKey(row.peak()));
        List<List<Measurement>> unknowns = unknowns(analyte, sequence);
        analyte.withRole(Role.BLANK).forEach(blank -> blank.leaveOut("blank that no check used"));
        BlankSubtraction blanks = BlankSubtraction.of(analyte);
        if (blanks != null) {
            blanks.applyTo(analyte);
        }
        boolean needed = !unknowns.isEmpty() || anyAdmitted(analyte.withRole(Role.QC));
        boolean hasStandards = analyte.method().isGiven(CalibrationKeys.CURVE_OF)
                ? !additions.isEmpty()
                : anyAdmitted(analyte.withRole(Role.STANDARD));
        Calibrator calibrator = needed || hasStandards ? calibration.get() : null;
        List<Outcome> outcomes = new ArrayList<>();
        for (List<Measurement> unknown : unknowns) {
            outcomes.add(requireNonNull(calibrator).quantify(unknown));
        }
        if (Impurities.isImpurity(analyte.method())) {
            outcomes.removeIf(outcome -> leavesNoResult(outcome, analyte));
        }
        List<QuantifiedSeries> series = List.of();
        if (!additions.isEmpty()) {
            StandardAddition.Results results = (calibrator == null
                            ? new StandardAddition(analyte, null, Set.of())
                            : new StandardAddition(analyte, calibrator.fitted(), calibrator.dropped()))
                    .quantify(additions);
            outcomes.addAll(results.outcomes());
            series = results.series();
        }
        boolean shown = calibrator != null && isShown(calibrator, analyte, needed, outcomes);
        AnalyteRun run = new AnalyteRun(analyte, sequence, shown ? calibrator : null, outcomes, series);
        addUncertainties(run, blanks);
        return run;
    }

    private static boolean isShown(Calibrator calibrator, Analyte analyte, boolean needed, List<Outcome> outcomes) {
        if (Impurities.isImpurity(analyte.method())) {
            return !outcomes.isEmpty() || !calibrator.qcs().isEmpty();
        }
        // One or two standards that serve only a recovery are no failed curve.
        return needed || analyte.withRole(Role.ADDITION).isEmpty() || calibrator.fitted() != null;
    }

    private static List<List<Measurement>> unknowns(Analyte analyte, Sequence sequence) {
        if (Impurities.isReferenceOnly(analyte.method())) {
            analyte.withRole(Role.UNKNOWN).forEach(row -> row.leaveOut("main peak in a test for impurities"));
            return List.of();
        }
        return samples(analyte.withRole(Role.UNKNOWN), row -> portion(row, analyte, sequence));
    }

    /** A named impurity under the disregard limit is "less than" that limit, since a LIMS waits for its result. */
    private static boolean leavesNoResult(Outcome outcome, Analyte impurity) {
        boolean none = outcome.flags().has(Impurities.DISREGARDED.code())
                && (Impurities.isUnspecified(impurity.name()) || outcome.limit() == 0);
        if (none) {
            outcome.rows().forEach(row -> row.leaveOut("at or under the disregard limit"));
        }
        return none;
    }

    /** The blanks' uncertainty belongs to the measurement, so it goes in before the budget. */
    private static void addUncertainties(AnalyteRun run, @Nullable BlankSubtraction blanks) {
        Double slope = run.calibrator() == null ? null : run.calibrator().slope();
        if (blanks != null) {

            for (Outcome outcome : run.outcomes()) {
                if (slope != null && outcome.technique() == Result.Technique.CALIBRATION) {
                    blanks.widen(outcome, slope, run.method());
                }
            }
        }
        if (run.method().uncertainty() != null) {
            run.outcomes().parallelStream().forEach(outcome -> RelativeBudget.addTo(outcome, run.method()));
        }
    }

    /** Injections of an unknown are replicates if they share their dilution, and the multiplier if that is applied. */
    private static Object portion(Measurement row, Analyte analyte, Sequence sequence) {
        Object specimen = sequence.sharedNames().poolingKey(row.peak());
        if (SampleFactors.areWanted(analyte.method())) {
            return List.of(specimen, row.dilution(), SampleFactors.replicateKey(row.peak(), analyte.method()));
        }
        return row.dilution() == 1 ? specimen : List.of(specimen, row.dilution());
    }

    /** Returns the rows of each result. A sample whose rows are all excluded has none. */
    private static List<List<Measurement>> samples(List<Measurement> rows, Function<Measurement, Object> key) {
        Map<Object, List<Measurement>> groups = new LinkedHashMap<>();
        for (Measurement row : rows) {
            groups.computeIfAbsent(key.apply(row), any -> new ArrayList<>(2)).add(row);
        }
        return groups.values().stream().filter(Quantification::anyAdmitted).toList();
    }

    private static boolean anyAdmitted(List<Measurement> rows) {
        for (Measurement row : rows) {
            if (!row.isExcluded()) {
                return true;
            }
        }
        return false;
    }
}
