package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.Settings;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.rows.Basis;
import org.quantlims.core.internal.rows.Defect;
import org.quantlims.core.internal.rows.Injection;
import org.quantlims.stats.Moments;
import org.quantlims.stats.Student;

/** Reads an unknown from a curve. It is quantified, below the limit, above the range, not detected, or failed. */
final class InversePrediction {
    /** A sample that equals the lowest or the top standard is within the range, whatever the last bit says. */
    private static final double EDGE = 1 + 1e-9;

    private final CalibrationCurve curve;
    private final Basis basis;
    private final Limits limits;
    private final double maxRsd;
    private final double t;

    InversePrediction(CalibrationCurve curve, Basis basis, Limits limits, Settings settings) {
        this.curve = curve;
        this.basis = basis;
        this.limits = limits;
        maxRsd = settings.calibration().maxReplicateRsd();
        t = Student.twoSided(settings.confidence(), curve.fit.degreesOfFreedom());
    }

    void read(List<Injection> replicates, Outcome outcome) {
        Flags flags = outcome.flags();
        List<Injection> peaks = new ArrayList<>(replicates.size());
        double scale = 0;
        for (Injection row : replicates) {
            Defect defect = basis.defect(row);
            if (defect != null) {
                defect.fail(row, flags);
                continue;
            }
            scale = Math.max(scale, basis.scale(row));
            if (row.raw() > 0) {
                peaks.add(row);
            }
        }
        if (flags.failed()) {
            return;
        }
        double lower = limits.reporting() * (scale / curve.scale);
        if (peaks.isEmpty()) {
            flags.add(Finding.NOT_DETECTED);
            outcome.bounded(Result.Qualifier.BELOW, lower);
            return;
        }
        double[] found = new double[peaks.size()];
        double response = 0;
        for (int i = 0; i < found.length; i++) {
            Injection row = peaks.get(i);
            found[i] = curve.invert(basis.response(row)) * basis.scale(row);
            // A replicate with less internal standard counts with the response that it would have had with as much.
            response += basis.scale(row) == scale ? basis.response(row) : curve.fit.value(found[i] / scale);
            if (Double.isNaN(found[i])) {
                flags.add(Finding.NO_ROOT, flags.messages().place(row.peak()));
                return;
            }
        }
        estimate(curve.invert(response / found.length), found.length, scale, lower, outcome);
        checkReplicates(found, replicates.size(), lower, outcome);
        CurveChecks.internalStandardRatio(peaks, flags);
    }

    private void estimate(double x, int injections, double scale, double lower, Outcome outcome) {
        double value = x * scale;
        double sd = curve.sd(x, injections) * scale;
        if (!Double.isFinite(sd)) {
            outcome.flags().add(Finding.NO_ROOT, QuantException.quote(outcome.sample()));
            return;
        }
        outcome.measured(
                new Estimate(value, sd, new Interval(value - t * sd, value + t * sd)), curve.fit.degreesOfFreedom());
        if (value * EDGE < lower) {
            outcome.flags().add(Finding.BELOW_RANGE);
            outcome.bounded(Result.Qualifier.BELOW, lower);
        } else if (x > curve.highest * EDGE) {
            outcome.flags().add(Finding.ABOVE_RANGE);
            outcome.bounded(Result.Qualifier.ABOVE, curve.highest * scale);
        } else if (x * EDGE < curve.lowest) {
            outcome.flags().add(Finding.EXTRAPOLATED, limits.reportingMethod());
        } else if (value <= t * sd) {
            outcome.flags().add(Finding.INTERVAL_REACHES_ZERO);
        }
    }

    private void checkReplicates(double[] found, int injections, double lower, Outcome outcome) {
        if (injections == 1 || Arrays.stream(found).allMatch(conc -> conc * EDGE < lower)) {
            return;
        }
        Moments moments = Moments.of(found);
        double rsd = 100 * moments.sd() / Math.abs(moments.mean());
        if (found.length < injections) {
            outcome.flags().add(Finding.REPLICATES_DISAGREE__NO_PEAK, found.length, injections);
        } else if (rsd > maxRsd * EDGE) {
            outcome.flags().add(Finding.REPLICATES_DISAGREE, injections, rsd, maxRsd);
        }
    }
}
