package org.quantlims.core.internal.addition;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.stats.Fieller;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Range;
import org.quantlims.stats.Student;

/** Vergun's addition method: the concentration is where the fitted response, carried backwards, reaches zero. */
final class Extrapolation {
    private Extrapolation() {}

    /** Returns x = a/b, its first-order SD with the covariance of a and b, and Fieller's interval. */
    static Estimate ofLine(Series series, LeastSquares line, double confidence) {
        double b = line.coefficient(1);
        double x = series.orZero(line.coefficient(0) / b);
        if (line.degreesOfFreedom() == 0) {
            return new Estimate(x, null, null);
        }
        double t = Student.twoSided(confidence, line.degreesOfFreedom());
        Range range = Fieller.interval(x * b, b, line.covariance(0, 0), line.covariance(1, 1), line.covariance(0, 1), t)
                .orElse(null);
        return new Estimate(
                x, Math.sqrt(line.variance(-x)) / b, range == null ? null : new Interval(range.low(), range.high()));
    }

    /** Fits a parabola with the line's weights. That needs four levels and five injections. */
    static @Nullable LeastSquares parabola(Series series, AdditionLine line) {
        if (series.levels() < 4 || series.size() < 5) {
            return null;
        }
        return LeastSquares.fit(LeastSquares.Terms.QUADRATIC, series.added, series.response, line.weights)
                .orElse(null);
    }

    /** Returns the parabola's root nearest zero with a first-order interval, or null if it does not rise through one. */
    static @Nullable Estimate ofParabola(Series series, LeastSquares parabola, double confidence) {
        double a = parabola.coefficient(0);
        double b = parabola.coefficient(1);
        double discriminant = b * b - 4 * a * parabola.coefficient(2);
        if (discriminant <= 0 || b <= 0) {
            return null;
        }
        double slopeAtRoot = Math.sqrt(discriminant);
        double x = series.orZero(2 * a / (b + slopeAtRoot));
        double sd = Math.sqrt(parabola.variance(-x)) / slopeAtRoot;
        double half = Student.twoSided(confidence, parabola.degreesOfFreedom()) * sd;
        return new Estimate(x, sd, new Interval(x - half, x + half));
    }
}
