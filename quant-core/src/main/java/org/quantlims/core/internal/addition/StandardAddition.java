package org.quantlims.core.internal.addition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/** Quantifies the series of one analyte. */
public final class StandardAddition {
    private final Analyte analyte;
    private final AnalyteMethod method;
    private final List<Measurement> solvent = new ArrayList<>();
    private final Flags solventFlags;
    private final Map<Outcome, QuantifiedSeries> quantified = new ConcurrentHashMap<>();
    private final @Nullable String solventUnit;

    /** Takes the standards that the curve has dropped, which serve no recovery either. */
    public StandardAddition(Analyte analyte, @Nullable FittedCurve curve, Set<Measurement> dropped) {
        this.analyte = analyte;
        this.method = analyte.method();
        for (Measurement row : analyte.withRole(Role.STANDARD)) {
            if (!row.isExcluded()
                    && !dropped.contains(row)
                    && row.defect() == null
                    && row.conc() > 0
                    && row.raw() > 0) {
                solvent.add(row);
            }
        }
        solvent.sort(Comparator.comparingDouble(Measurement::conc).thenComparingDouble(Measurement::raw));
        solventFlags = new Flags();
        solventUnit = analyte.unitOf(solvent, null, solventFlags);
    }

    /** The outcome of every series, and the figures of those that have any. */
    public record Results(List<Outcome> outcomes, List<QuantifiedSeries> series) {}

    /** Quantifies the {@code addition} rows of each sample. */
    public Results quantify(List<List<Measurement>> samples) {
        List<Outcome> outcomes = samples.parallelStream().map(this::quantifyOne).toList();
        return new Results(
                outcomes,
                outcomes.stream().map(quantified::get).filter(Objects::nonNull).toList());
    }

    private Outcome quantifyOne(List<Measurement> rows) {
        Outcome outcome = Outcome.of(rows, analyte, Result.Technique.ADDITION);
        Series all = series(outcome);
        if (outcome.flags().failed()) {
            return outcome;
        }
        AdditionLine line = fit(all);
        SuspectInjection suspect = line == null ? null : SuspectInjection.find(all, line);
        Estimates estimates = Estimates.of(all, line, method);
        Addition.Suspect named = null;
        if (suspect != null) {
            Series rest = all.without(suspect.index());
            Estimates without = Estimates.of(rest, fit(rest), method);
            named = name(suspect, all, without);
            outcome.suspect(named);
            estimates = named.excluded() ? without : estimates;
        }
        if (estimates == null) {
            outcome.flags().add(Finding.failure("NO_RESPONSE_TO_ADDITION"));
            return outcome;
        }
        RecoveryMatrix matrix = RecoveryMatrix.of(estimates, solvent);
        Addition.Recovery recovery = null;
        if (matrix != null) {
            recovery = matrix.recovery(method);
            solvent.forEach(Measurement::use);
        }
        Addition figures = new Addition(
                Key.spelling(method.get(AdditionKeys.ESTIMATOR)),
                estimates.series.size(),
                estimates.pairSummary,
                estimates.pairwise,
                estimates.regression,
                estimates.quadratic,
                recovery,
                named,
                new SeriesDetail(all, suspect == null ? -1 : suspect.index(), estimates, matrix, method));
        outcome.addition(figures);
        report(estimates, outcome);
        quantified.put(outcome, new QuantifiedSeries(outcome, estimates, figures, method.get(AdditionKeys.ESTIMATOR)));
        return outcome;
    }

    private Series series(Outcome outcome) {
        Flags flags = outcome.flags();
        List<Measurement> admitted = outcome.rows();
        if (admitted.size() > InputLimit.SERIES_INJECTIONS.max()) {
            throw InputLimit.SERIES_INJECTIONS.refusal(
                    admitted.get(0).peak().file() + ", sample " + QuantException.quote(outcome.sample()));
        }
        flags.addAll(analyte.failures());
        flags.addAll(solventFlags);
        outcome.unit(analyte.unitOf(admitted, solventUnit, flags));
        ResponseScale responses = ResponseScale.of(admitted);
        List<Measurement> usable = new ArrayList<>();
        boolean oneDilution = true;
        for (Measurement row : admitted) {
            oneDilution &= row.dilution() == outcome.dilution();
            Defect defect = responses.defectOfKnown(row);
            if (defect == null) {
                usable.add(row);
            } else if (defect == Defect.NO_PEAK) {
                defect.leaveOut(row, flags);
            } else {
                defect.fail(row, flags);
            }
        }
        Series series = new Series(usable, responses);
        if (!oneDilution) {
            flags.add(Finding.failure("MIXED_DILUTIONS"));
        }
        if (series.levels() < 2 && !flags.failed()) {
            flags.add(Finding.failure("TOO_FEW_LEVELS"), series.levels());
        }
        return series;
    }

    private @Nullable AdditionLine fit(Series series) {
        return AdditionLine.fit(series.added, series.response, method.get(AdditionKeys.NOISE));
    }

    private Addition.Suspect name(SuspectInjection suspect, Series all, @Nullable Estimates without) {
        Measurement row = all.rows.get(suspect.index());
        Estimate other = without == null ? null : without.by(method.get(AdditionKeys.ESTIMATOR));
        boolean exclude = method.get(AdditionKeys.SUSPECT) == AdditionKeys.Suspect.EXCLUDE;
        if (exclude) {
            row.leaveOut("suspect injection");
        }
        return new Addition.Suspect(
                row.peak(), suspect.statistic(), suspect.critical(), other == null ? null : other.value(), exclude);
    }

    private void report(Estimates estimates, Outcome outcome) {
        Flags flags = outcome.flags();
        AdditionKeys.Estimator estimator = method.get(AdditionKeys.ESTIMATOR);
        Estimate estimate = estimates.by(estimator);
        if (estimate == null) {
            flags.add(
                    estimates.parabola == null
                            ? Finding.failure("TOO_FEW_LEVELS__QUADRATIC")
                            : Finding.failure("NO_ROOT__ADDITION"));
            return;
        }
        outcome.measured(estimate, estimates.degreesOfFreedom(estimator));
        Interval interval = estimate.interval();
        if ((interval == null ? estimate.value() : interval.high()) <= 0) {
            flags.add(Finding.failure("NEGATIVE_RESULT"), estimate.value() * outcome.dilution());
        } else if (interval == null) {
            flags.add(Finding.warning("NO_INTERVAL"));
        }
        outcome.boundIfNotAboveZero();
    }
}
