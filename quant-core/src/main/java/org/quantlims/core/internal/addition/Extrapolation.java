package org.quantlims.core.internal.addition;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.summary.FiellerInterval;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/** Vergun's addition method: the concentration is where the fitted response, carried backwards, reaches zero. */
final class Extrapolation {
    private Extrapolation() {}

    /** Returns x = a/b, its first-order SD with the covariance of a and b, and Fieller's interval. */
    static Estimate ofLine(AdditionLine line, double confidence) {
        LeastSquares fit = line.fit;
        double b = fit.coefficient(1);
        double x = Series.orZero(fit.coefficient(0) / b, line.added);
        if (!line.hasNoise()) {
            return new Estimate(x, null, null);
        }
        double t = Student.twoSided(confidence, line.degreesOfFreedomAt(fit, -x));
        WeightedDesign design = line.design(false);
        double ofSlope = line.unitVariance(fit) / design.spread;
        Interval interval =
                FiellerInterval.of(x * b, b, Math.pow(line.sdAt(fit, 0), 2), ofSlope, -design.mean * ofSlope, t);
        return new Estimate(x, line.sdAt(fit, -x) / b, interval);
    }

    /** Returns the parabola's root nearest zero with a first-order interval, or null if it does not rise through one. */
    static @Nullable Estimate ofParabola(AdditionLine line, LeastSquares parabola, double confidence) {
        double a = parabola.coefficient(0);
        double b = parabola.coefficient(1);
        double discriminant = b * b - 4 * a * parabola.coefficient(2);
        if (discriminant <= 0 || b <= 0) {
            return null;
        }
        double slopeAtRoot = Math.sqrt(discriminant);
        double x = Series.orZero(2 * a / (b + slopeAtRoot), line.added);
        double sd = line.sdAt(parabola, -x) / slopeAtRoot;
        double half = Student.twoSided(confidence, line.degreesOfFreedomAt(parabola, -x)) * sd;
        return new Estimate(x, sd, new Interval(x - half, x + half));
    }
}
