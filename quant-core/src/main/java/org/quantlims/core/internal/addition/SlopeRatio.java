package org.quantlims.core.internal.addition;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Units;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.calibration.CalibrationCurve;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.summary.FiellerInterval;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Moments;
import org.quantlims.stats.Student;
import org.quantlims.stats.WelchSatterthwaite;

/**
 * Parallelism: the slope of a series in the real matrix, over that of a curve in a surrogate. Each slope comes with its
 * SD and degrees of freedom; the series' are zero if it has two injections and no shared noise.
 */
public record SlopeRatio(Slope series, Slope curve) {
    /** A slope, in response for each unit of concentration. */
    public record Slope(double value, double sd, double degreesOfFreedom) {}

    /** Returns the two slopes, or null if the responses are not of one kind. A parabola's is taken at the series' mean response. */
    static @Nullable SlopeRatio of(Estimates estimates, @Nullable FittedCurve fitted) {
        Series series = estimates.series;
        if (fitted == null || !isComparable(series, fitted)) {
            return null;
        }
        AdditionLine line = estimates.line;
        WeightedDesign design = line.design(false);
        double[] gradient = design.slopeGradient();
        CalibrationCurve curve = fitted.curve();
        double x = curve.invert(line.fit.value(design.mean)
                / series.responses.scale(series.vials.get(0).rows().get(0)));
        double at = Double.isNaN(x) ? curve.highest : Math.max(curve.lowest, Math.min(curve.highest, x));
        LeastSquares fit = curve.fit;
        if (fit.degreesOfFreedom() == 0) {
            return null;
        }
        double variance = fit.covariance(1, 1) + 4 * at * (fit.covariance(1, 2) + at * fit.covariance(2, 2));
        return new SlopeRatio(
                new Slope(
                        line.fit.coefficient(1),
                        line.hasNoise() ? line.propagate(gradient) : 0,
                        line.degreesOfFreedom(gradient)),
                new Slope(fit.slope(at), Math.sqrt(Math.max(0, variance)), fit.degreesOfFreedom()));
    }

    /** Another compound's curve may be in another unit. */
    private static boolean isComparable(Series series, FittedCurve fitted) {
        String own = series.vials.get(0).rows().get(0).peak().unit();
        String ofCurve = fitted.curve().standards.get(0).row().peak().unit();
        return fitted.responses() == series.responses && (own == null || ofCurve == null || Units.same(own, ofCurve));
    }

    public double value() {
        return series.value / curve.value;
    }

    /** Returns Fieller's interval with Welch–Satterthwaite degrees of freedom; null if there is none. */
    public @Nullable Interval interval(double confidence) {
        if (series.degreesOfFreedom == 0) {
            return null;
        }
        double df = WelchSatterthwaite.EMPTY
                .plus(series.sd / series.value, series.degreesOfFreedom)
                .plus(curve.sd / curve.value, curve.degreesOfFreedom)
                .degreesOfFreedom();
        // Rounded down, so that many series share one Student's t.
        double t = Student.twoSided(confidence, Math.floor(10 * df + 1e-6) / 10);
        return FiellerInterval.of(series.value, curve.value, series.sd * series.sd, curve.sd * curve.sd, 0, t);
    }

    /**
     * Returns the interval of the mean ratio. Its uncertainty comes from the scatter between the series, or from their
     * injections, whichever gives less: two series must not say less than one. The curve's own is added to either.
     */
    public static @Nullable Interval intervalOfMean(List<SlopeRatio> ratios, double confidence) {
        int count = ratios.size();
        if (count == 1) {
            return ratios.get(0).interval(confidence);
        }
        Moments values =
                Moments.of(ratios.stream().mapToDouble(SlopeRatio::value).toArray());
        WelchSatterthwaite ofCurve = WelchSatterthwaite.EMPTY.plus(
                ratios.stream()
                        .mapToDouble(ratio -> ratio.value() * ratio.curve.sd / ratio.curve.value)
                        .average()
                        .orElseThrow(),
                ratios.get(0).curve.degreesOfFreedom);
        double half = half(ofCurve.plus(values.sd() / Math.sqrt(count), count - 1), confidence);
        if (ratios.stream().allMatch(ratio -> ratio.series.degreesOfFreedom > 0)) {
            WelchSatterthwaite within = ofCurve;
            for (SlopeRatio ratio : ratios) {
                within = within.plus(ratio.series.sd / ratio.curve.value / count, ratio.series.degreesOfFreedom);
            }
            half = Math.min(half, half(within, confidence));
        }
        return new Interval(values.mean() - half, values.mean() + half);
    }

    private static double half(WelchSatterthwaite sum, double confidence) {
        return Student.twoSided(confidence, sum.degreesOfFreedom()) * sum.sd();
    }
}
