package org.quantlims.core.internal.addition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.core.internal.uncertainty.BlankSubtraction;

/** Quantifies the series of one analyte: first each one's line, then their noise, then each one's result. */
public final class StandardAddition {
    private static final Finding NOT_POOLED = Finding.note("NOISE_NOT_POOLED", Release.V1_0);
    private static final Finding NO_SCATTER = Finding.note("NOISE_NOT_POOLED__NO_SCATTER", Release.V1_0);

    private final Analyte analyte;
    private final AnalyteMethod method;
    private final AdditionKeys.Estimator estimator;
    private final @Nullable FittedCurve curve;
    private final List<Measurement> solvent = new ArrayList<>();
    private final @Nullable BlankSubtraction blanks;
    private final Flags solventFlags;
    private final @Nullable String solventUnit;

    /** The outcome of every series, and the figures of those that have any. */
    public record Results(List<Outcome> outcomes, List<QuantifiedSeries> series) {}

    /**
     * A series before its noise is settled.
     *
     * @param kept the points that count: all, unless the method excludes a suspect one
     * @param line that of the kept points, with its own noise; null if there is none
     */
    private record Draft(
            Outcome outcome,
            Series all,
            @Nullable SuspectInjection suspect,
            Series kept,
            @Nullable AdditionLine line) {}

    /**
     * Takes the analyte's curve, if it has one. The standards that were dropped from it do not count in the recovery.
     */
    public StandardAddition(Analyte analyte, @Nullable FittedCurve curve, Set<Measurement> dropped) {
        this.analyte = analyte;
        this.method = analyte.method();
        this.estimator = method.get(AdditionKeys.ESTIMATOR);
        this.curve = curve;
        this.blanks = BlankSubtraction.of(analyte);
        AdditionKeys.requireOneNoise(method, analyte.name());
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
        if (CalibrationKeys.isAuthentic(method)) {
            // Standards in the real matrix have lost as much as the samples, and hold more than was spiked.
            solvent.clear();
        }
    }

    /** Quantifies the {@code addition} rows of each sample. The series are worked out in parallel. */
    public Results quantify(List<List<Measurement>> samples) {
        List<Draft> drafts = samples.parallelStream().map(this::draft).toList();
        Map<ResponseScale, NoisePool> pools = pools(drafts);
        return new Results(
                drafts.stream().map(Draft::outcome).toList(),
                drafts.parallelStream()
                        .filter(draft -> !draft.outcome.flags().failed())
                        .map(draft -> finish(draft, pools.get(draft.all.responses)))
                        .filter(Objects::nonNull)
                        .toList());
    }

    private Draft draft(List<Measurement> rows) {
        Outcome outcome = Outcome.of(rows, analyte, Result.Technique.ADDITION);
        Series all = series(outcome);
        AdditionLine line = outcome.flags().failed() ? null : all.line(method);
        SuspectInjection suspect = line == null ? null : SuspectInjection.find(all, line);
        if (suspect == null || !excludesSuspects()) {
            return new Draft(outcome, all, suspect, all, line);
        }
        all.vials.get(suspect.index()).rows().forEach(row -> row.leaveOut("suspect injection"));
        Series rest = all.without(suspect.index());
        return new Draft(outcome, all, suspect, rest, rest.line(method));
    }

    private boolean excludesSuspects() {
        return method.get(AdditionKeys.SUSPECT) == AdditionKeys.Suspect.EXCLUDE;
    }

    /** Areas, and ratios to an internal standard, do not share a pool. */
    private Map<ResponseScale, NoisePool> pools(List<Draft> drafts) {
        if (!AdditionKeys.sharesNoise(method)) {
            return Map.of();
        }
        Map<ResponseScale, List<AdditionLine>> lines = new HashMap<>();
        for (Draft draft : drafts) {
            if (draft.line != null) {
                lines.computeIfAbsent(draft.all.responses, any -> new ArrayList<>())
                        .add(draft.line);
            }
        }
        AdditionKeys.Repeatability stated = AdditionKeys.repeatability(method);
        boolean parabolas = estimator == AdditionKeys.Estimator.QUADRATIC;
        Map<ResponseScale, NoisePool> pools = new HashMap<>();
        lines.forEach((scale, alike) -> pools.put(
                scale,
                stated == null
                        ? NoisePool.of(alike, parabolas)
                        : NoisePool.stated(alike, parabolas, SharedNoise.of(stated))));
        return pools;
    }

    private @Nullable QuantifiedSeries finish(Draft draft, @Nullable NoisePool pool) {
        Outcome outcome = draft.outcome;
        Double scatter = pool == null || draft.line == null ? null : pool.scatterOf(draft.line);
        SharedNoise noise = pool == null ? null : share(pool, scatter, outcome.flags());
        Estimates estimates = Estimates.of(draft.kept, draft.line, noise, method);
        if (draft.suspect != null
                && (excludesSuspects() || estimates == null || draft.suspect.standsOut(estimates.line))) {
            outcome.suspect(name(draft.suspect, draft.all, noise));
        }
        if (estimates == null) {
            outcome.flags().add(Finding.failure("NO_RESPONSE_TO_ADDITION", Release.V1_0));
            return null;
        }
        SlopeRatio slopes = SlopeRatio.of(estimates, curve);
        Addition figures = figures(draft, estimates, slopes);
        outcome.addition(figures);
        report(estimates, outcome);
        return new QuantifiedSeries(outcome, estimates, figures, estimator, scatter != null, slopes);
    }

    /** Returns the pool's noise, or says why this series keeps its own. */
    private @Nullable SharedNoise share(NoisePool pool, @Nullable Double scatter, Flags flags) {
        SharedNoise noise = pool.noise();
        if (scatter != null) {
            if (method.isOn(NoisePool.SCATTER)) {
                flags.add(noise != null && noise.isStated() ? NoisePool.ABOVE_STATED : NoisePool.SCATTER, scatter);
            }
            return null;
        }
        if (noise == null) {
            int df = pool.degreesOfFreedom();
            flags.add(df < NoisePool.FEWEST_DEGREES ? NOT_POOLED : NO_SCATTER, df, NoisePool.FEWEST_DEGREES);
        }
        return noise;
    }

    private Addition figures(Draft draft, Estimates estimates, @Nullable SlopeRatio slopes) {
        RecoveryMatrix matrix = RecoveryMatrix.of(estimates, solvent, method);
        if (matrix != null) {
            solvent.forEach(Measurement::use);
        }
        Series series = estimates.series;
        SharedNoise noise = estimates.line.shared;
        return new Addition(
                Key.spelling(estimator),
                series.injections(),
                estimates.pairSummary,
                estimates.pairwise,
                estimates.regression,
                estimates.quadratic,
                matrix == null ? null : matrix.recovery(method),
                draft.outcome.suspect(),
                new SeriesDetail(
                        draft.all,
                        (draft.suspect == null || draft.outcome.suspect() == null) ? -1 : draft.suspect.index(),
                        estimates,
                        matrix,
                        method),
                series.size() < series.injections() ? Integer.valueOf(series.size()) : null,
                series.vials.stream().anyMatch(vial -> vial.correction() != 1),
                noise == null ? null : noise.figures(),
                slopes == null ? null : new Addition.Parallelism(slopes.value(), slopes.interval(method.confidence())));
    }

    private Series series(Outcome outcome) {
        Flags flags = outcome.flags();
        List<Measurement> admitted = outcome.rows();
        if (admitted.size() > InputLimit.SERIES_INJECTIONS.max()) {
            throw InputLimit.SERIES_INJECTIONS.refusal(
                    Text.of("place.sample", admitted.get(0).peak().file(), QuantException.quote(outcome.sample())));
        }
        flags.addAll(analyte.failures());
        flags.addAll(solventFlags);
        outcome.settleUnit(analyte.unitOf(admitted, solventUnit, flags));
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
        Series series = new Series(Vial.of(usable, responses, method.get(Keys.REPLICATES)), responses);
        if (!oneDilution) {
            flags.add(Finding.failure("MIXED_DILUTIONS", Release.V1_0));
        }
        if (series.levels() < 2 && !flags.failed()) {
            flags.add(Finding.failure("TOO_FEW_LEVELS", Release.V1_0), series.levels());
        }
        return series;
    }

    private Addition.Suspect name(SuspectInjection suspect, Series all, @Nullable SharedNoise noise) {
        Series rest = all.without(suspect.index());
        Estimates without = Estimates.of(rest, rest.line(method), noise, method);
        Estimate other = without == null ? null : without.by(estimator);
        return new Addition.Suspect(
                all.vials.get(suspect.index()).rows().get(0).peak(),
                suspect.statistic(),
                suspect.critical(),
                other == null ? null : other.value(),
                excludesSuspects());
    }

    private void report(Estimates estimates, Outcome outcome) {
        Flags flags = outcome.flags();
        Estimate estimate = estimates.by(estimator);
        if (estimate == null) {
            flags.add(
                    estimates.parabola == null
                            ? Finding.failure("TOO_FEW_LEVELS__QUADRATIC", Release.V1_0)
                            : Finding.failure("NO_ROOT__ADDITION", Release.V1_0));
            return;
        }
        outcome.measured(estimate, estimates.degreesOfFreedom(estimator));
        if (blanks != null) {
            blanks.widen(outcome, estimates.slopeInVial(), method);
        }
        Interval interval = requireNonNull(outcome.estimate()).interval();
        if ((interval == null ? estimate.value() : interval.high()) <= 0) {
            flags.add(Finding.failure("NEGATIVE_RESULT", Release.V1_0), estimate.value() * outcome.factor());
        } else if (interval == null) {
            outcome.lacksInterval(Finding.warning("NO_INTERVAL", Release.V1_0), method);
        }
        outcome.boundIfNotAboveZero();
    }
}
