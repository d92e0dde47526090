package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Student;

/** Reads an unknown from a curve. It is quantified, below the limit, above the range, not detected, or failed. */
final class InversePrediction {
    /** A sample that equals the lowest or the top standard is within the range, whatever the last bit says. */
    private static final double EDGE = 1 + 1e-9;

    private final CalibrationCurve curve;
    private final ResponseScale responses;
    private final Limits limits;

    private final double t;

    InversePrediction(CalibrationCurve curve, ResponseScale responses, Limits limits, AnalyteMethod method) {
        this.curve = curve;
        this.responses = responses;
        this.limits = limits;

        t = Student.twoSided(method.confidence(), curve.fit.degreesOfFreedom());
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
        double lower = limits.reporting() * (scale / curve.scale);
        if (peaks.isEmpty()) {
            flags.add(Finding.note("NOT_DETECTED"));
            outcome.bounded(Result.Qualifier.BELOW, lower);
            return null;
        }
        double[] found = new double[peaks.size()];
        double response = 0;
        for (int i = 0; i < found.length; i++) {
            Measurement row = peaks.get(i);
            found[i] = curve.invert(responses.response(row)) * responses.scale(row);
            // A replicate with less internal standard counts with the response that it would have had with as much.
            response += responses.scale(row) == scale ? responses.response(row) : curve.fit.value(found[i] / scale);
            if (Double.isNaN(found[i])) {
                flags.add(Finding.failure("NO_ROOT"), Text.place(row.peak()));
                return null;
            }
        }
        estimate(curve.invert(response / found.length), found.length, scale, lower, outcome);
        return new Reading(outcome, peaks, found, lower);
    }

    private void estimate(double x, int injections, double scale, double lower, Outcome outcome) {
        double value = x * scale;
        double sd = curve.sd(x, injections) * scale;
        if (!Double.isFinite(sd)) {
            outcome.flags().add(Finding.failure("NO_ROOT"), QuantException.quote(outcome.sample()));
            return;
        }
        outcome.measured(
                new Estimate(value, sd, new Interval(value - t * sd, value + t * sd)), curve.fit.degreesOfFreedom());
        if (value * EDGE < lower) {
            outcome.flags().add(Finding.note("BELOW_RANGE"));
            outcome.bounded(Result.Qualifier.BELOW, lower);
        } else if (x > curve.highest * EDGE) {
            outcome.flags().add(Finding.warning("ABOVE_RANGE"));
            outcome.bounded(Result.Qualifier.ABOVE, curve.highest * scale);
        } else if (x * EDGE < curve.lowest) {
            outcome.flags().add(Finding.note("EXTRAPOLATED"), limits.reportingMethod());
        } else if (value <= t * sd) {
            outcome.flags().add(Finding.note("INTERVAL_REACHES_ZERO"));
        }
    }
}
