package org.quantlims.core.internal.engine;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.StandardAddition;
import org.quantlims.core.internal.calibration.Calibrator;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.check.AnalyteRun;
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

    AnalyteRun apply(Analyte analyte, Sequence sequence) {
        List<List<Measurement>> additions =
                samples(analyte.withRole(Role.ADDITION), row -> row.peak().sample());
        List<List<Measurement>> unknowns = samples(analyte.withRole(Role.UNKNOWN), row -> portion(row, analyte));
        analyte.withRole(Role.BLANK).forEach(blank -> blank.leaveOut("blank, checked only under ICH M10"));
        BlankSubtraction blanks = BlankSubtraction.of(analyte);
        if (blanks != null) {
            blanks.applyTo(analyte);
        }
        boolean needed = !unknowns.isEmpty() || anyAdmitted(analyte.withRole(Role.QC));
        Calibrator calibrator = needed || anyAdmitted(analyte.withRole(Role.STANDARD)) ? new Calibrator(analyte) : null;
        List<Outcome> outcomes = new ArrayList<>();
        for (List<Measurement> unknown : unknowns) {
            outcomes.add(requireNonNull(calibrator).quantify(unknown));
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
        // One or two standards that serve only a recovery are no failed curve.
        boolean shown = calibrator != null
                && (needed || analyte.withRole(Role.ADDITION).isEmpty() || calibrator.fitted() != null);
        AnalyteRun run = new AnalyteRun(analyte, sequence, shown ? calibrator : null, outcomes, series);
        addUncertainties(run, blanks);
        return run;
    }

    /** The blanks' uncertainty belongs to the measurement, so it goes in before the budget. */
    private static void addUncertainties(AnalyteRun run, @Nullable BlankSubtraction blanks) {
        FittedCurve fitted = run.curve();
        if (blanks != null) {
            run.series()
                    .forEach(series -> blanks.widen(
                            series.outcome(), series.estimates().line.fit.coefficient(1), run.method()));
            for (Outcome outcome : fitted == null ? List.<Outcome>of() : run.outcomes()) {
                if (fitted != null && outcome.technique() == Result.Technique.CALIBRATION) {
                    blanks.widen(outcome, fitted.curve().fit.slope(fitted.curve().lowest), run.method());
                }
            }
        }
        if (run.method().uncertainty() != null) {
            run.outcomes().parallelStream().forEach(outcome -> RelativeBudget.addTo(outcome, run.method()));
        }
    }

    /** Injections of an unknown are replicates if they share their dilution, and the factors that are applied. */
    private static Object portion(Measurement row, Analyte analyte) {
        if (SampleFactors.any(analyte.method())) {
            return List.of(row.peak().sample(), row.dilution(), SampleFactors.of(row.peak()));
        }
        return row.dilution() == 1 ? row.peak().sample() : List.of(row.peak().sample(), row.dilution());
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
