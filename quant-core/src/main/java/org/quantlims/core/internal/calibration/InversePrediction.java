package org.quantlims.core.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Preparation;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.ContentUnit;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.outcome.Weighings;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Student;

/** Reads an unknown from a curve. It is quantified, below the limit, above the range, not detected, or failed. */
final class InversePrediction {

    private final ResponseFunction function;
    private final Precision precision;
    private final ResponseScale responses;
    private final @Nullable Limits limits;
    private final AnalyteMethod method;
    /** Student's t by degrees of freedom, which most unknowns share. */
    private final Map<Double, Double> student = new HashMap<>();

    /** Gives the scatter of a reading, as {@link ResponseFunction#scatter} does. */
    interface Precision {
        ResponseFunction.@Nullable Scatter of(double x, double[] vials);
    }

    /** The limits are null only in isotope dilution. */
    InversePrediction(
            ResponseFunction function,
            Precision precision,
            ResponseScale responses,
            @Nullable Limits limits,
            AnalyteMethod method) {
        this.function = function;
        this.precision = precision;
        this.responses = responses;
        this.limits = limits;
        this.method = method;
    }

    /** Returns what each injection gave; null if none gave anything. */
    @Nullable
    Reading read(Outcome outcome) {
        List<Measurement> replicates = outcome.rows();
        Flags flags = outcome.flags();
        List<Measurement> peaks = new ArrayList<>(replicates.size());
        double scale = 0;
        for (Measurement row : replicates) {
            Defect defect = responses.defect(row);
            if (defect != null) {
                defect.fail(row, flags);
                continue;
            }
            scale = Math.max(scale, responses.scale(row));
            if (row.raw() > 0) {
                peaks.add(row);
            }
        }
        if (flags.failed()) {
            return null;
        }
        double lower = limits == null ? 0 : function.limitAt(limits.reporting(), scale);
        if (peaks.isEmpty()) {
            notDetected(lower, outcome);
            return null;
        }
        double[] found = new double[peaks.size()];
        double[] ys = new double[found.length];
        for (int i = 0; i < found.length; i++) {
            Measurement row = peaks.get(i);
            found[i] = function.read(responses.response(row)) * responses.scale(row);
            // A replicate with less internal standard counts with the response that it would have had with as much.
            ys[i] = responses.scale(row) == scale ? responses.response(row) : function.responseAt(found[i] / scale);
            if (Double.isNaN(found[i])) {
                flags.add(Finding.failure("NO_ROOT", Release.V1_0), Text.place(row.peak()));
                return null;
            }
        }
        boolean impurity = Impurities.isImpurity(method);
        Reading reading = new Reading(
                outcome, peaks, found, impurity ? 0 : lower, function.range().high() * scale);
        Weighings weighings = outcome.weighings();
        if (weighings == null) {
            ofReplicates(Reinjections.means(peaks, ys, method), scale, lower, outcome);
        } else {
            ofWeighings(reading, weighings, ys, scale);
        }
        return impurity && outcome.flags().has(Impurities.DISREGARDED.code()) ? null : reading;
    }

    private void ofReplicates(double[] vials, double scale, double lower, Outcome outcome) {
        double sum = 0;
        for (double y : vials) {
            sum += y;
        }
        double x = function.read(sum / vials.length);
        estimate(x, precision.of(x, vials), scale, lower, outcome);
    }

    private void ofWeighings(Reading reading, Weighings weighings, double[] ys, double scale) {
        Outcome outcome = reading.outcome();
        List<List<Measurement>> each = List.copyOf(Weighings.byPreparation(reading.peaks()));
        double[] xs = new double[each.size()];
        double[] relative = new double[xs.length];
        List<Preparation> preparations = new ArrayList<>();
        for (int i = 0; i < xs.length; i++) {
            List<Measurement> rows = each.get(i);
            Peak first = rows.get(0).peak();
            xs[i] = function.read(rows.stream()
                    .mapToDouble(row -> ys[reading.peaks().indexOf(row)])
                    .average()
                    .orElseThrow());
            relative[i] = weighings.relative(rows.get(0));
            preparations.add(new Preparation(
                    first.text(Column.PREP),
                    first.number(Column.SAMPLE_AMOUNT),
                    first.number(Column.EXTRACT_VOLUME),
                    rows.size(),
                    xs[i] * scale * relative[i] * outcome.factor()));
        }
        outcome.preparations(preparations);
        MeanOfPreparations mean = new MeanOfPreparations(xs, relative);
        estimate(mean.x(), mean.scatter(function, precision), scale, reading.lowerLimit(), outcome);
    }

    private void estimate(
            double x, ResponseFunction.@Nullable Scatter scatter, double scale, double lower, Outcome outcome) {
        double value = x * scale;
        double half = 0;
        if (scatter == null) {
            outcome.measured(new Estimate(value, null, null), Double.POSITIVE_INFINITY);
        } else if (Double.isFinite(scatter.sd())) {
            double sd = scatter.sd() * scale;
            half = student.computeIfAbsent(scatter.degreesOfFreedom(), df -> Student.twoSided(method.confidence(), df))
                    * sd;
            outcome.measured(
                    new Estimate(value, sd, new Interval(value - half, value + half)), scatter.degreesOfFreedom());
        } else {
            outcome.flags()
                    .add(
                            Finding.failure("NO_ROOT", Release.V1_0),
                            Text.place(outcome.rows().get(0).peak()));
            return;
        }
        if (Impurities.isImpurity(method)) {
            if (Threshold.atMost(value * outcome.factor(), Impurities.disregardLimit(method))) {
                disregard(outcome);
            }
        } else if (Threshold.under(value, lower) || value <= 0) {
            below(
                    warnsBelowSpan()
                            ? Finding.warning("BELOW_RANGE__SINGLE_LEVEL", Release.V1_2)
                            : Finding.note("BELOW_RANGE", Release.V1_0),
                    lower,
                    outcome);
        } else if (Threshold.over(x, function.range().high())) {
            outcome.flags()
                    .add(Finding.warning(
                            responses.internal() ? "ABOVE_RANGE__INTERNAL_STANDARD" : "ABOVE_RANGE", Release.V1_0));
            outcome.bounded(Result.Qualifier.ABOVE, function.range().high() * scale);
        } else if (Threshold.under(x, function.range().low())) {
            outcome.flags()
                    .add(
                            Finding.note("EXTRAPOLATED", Release.V1_0),
                            requireNonNull(limits).reportingMethod());
        } else if (value <= half) {
            outcome.flags().add(Finding.note("INTERVAL_REACHES_ZERO", Release.V1_0));
        }
    }

    /**
     * The lower end of a single level's span is no limit of quantitation. Samples are expected above it, so one below
     * gets a warning.
     */
    private boolean warnsBelowSpan() {
        boolean single = function instanceof CalibrationCurve curve
                ? curve.model.isSingleLevel()
                : function instanceof Proportion proportion && proportion.scale() != null;
        return single && method.hasRulesOf(Release.V1_2);
    }

    private void notDetected(double lower, Outcome outcome) {
        if (Impurities.isImpurity(method)) {
            disregard(outcome);
        } else if (ContentUnit.isPerDose(method) && warnsBelowSpan()) {
            below(Finding.warning("NOT_DETECTED__DOSE", Release.V1_2), lower, outcome);
        } else {
            below(Finding.note("NOT_DETECTED", Release.V1_0), lower, outcome);
        }
    }

    private void disregard(Outcome outcome) {
        outcome.flags().add(Impurities.DISREGARDED);
        outcome.bounded(Result.Qualifier.BELOW, Impurities.disregardLimit(method) / outcome.factor());
    }

    private void below(Finding why, double lower, Outcome outcome) {
        if (limits == null) {
            outcome.flags().add(Finding.failure("NOT_DETECTED__NO_LIMIT", Release.V1_0));
        } else {
            outcome.flags().add(why);
            outcome.bounded(Result.Qualifier.BELOW, lower);
        }
    }
}
