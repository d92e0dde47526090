package org.quantlims.core.internal.calibration;

import java.util.List;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.stats.Fieller;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/**
 * Standards that are spikes into the real matrix. Their line is y = b·(e + x), so the matrix's own level is e = a/b,
 * and a sample holds y/b.
 */
final class AuthenticMatrix {
    private static final int MOST_FITS = 100;
    /** Keeps the weight of an unspiked standard finite, as a share of the lowest spike. */
    private static final double LEAST_POOL = 1e-3;

    private static final double CLEAR_OF_ZERO = 3;

    private AuthenticMatrix() {}

    /** Weights go by the total e + x, and e comes from the fit, so the two are repeated until they agree. */
    static Model weighted(Model model, List<Standard> standards) {
        double spike = Standard.aboveZero(standards).get(0).x();
        Model current = model.withPool(spike);
        for (int round = 0; round < MOST_FITS && model.isWeighted(); round++) {
            LeastSquares line = current.fit(LeastSquares.Terms.LINEAR, standards);
            if (line == null || line.coefficient(1) <= 0) {
                break;
            }
            double next = Math.max(level(line), LEAST_POOL * spike);
            boolean settled = Math.abs(next - current.pool()) <= 1e-13 * next;
            current = model.withPool(next);
            if (settled) {
                break;
            }
        }
        return current;
    }

    static double level(LeastSquares line) {
        return line.coefficient(0) / line.coefficient(1);
    }

    /** Returns the first-order SD of a/b, which is that of the line where it meets the axis, over its slope. */
    private static double sd(LeastSquares line) {
        return Math.sqrt(line.variance(-level(line))) / line.coefficient(1);
    }

    /** Returns whether the matrix holds enough for its unspiked standards to open the range. */
    static boolean isMeasurable(LeastSquares line, double lowestSpike) {
        return level(line) > Math.max(CLEAR_OF_ZERO * sd(line), LEAST_POOL * lowestSpike);
    }

    /** Returns e as a concentration, with Fieller's interval. */
    static Estimate endogenous(CalibrationCurve curve, double confidence) {
        LeastSquares line = curve.fit;
        Interval interval = Fieller.interval(
                        line.coefficient(0),
                        line.coefficient(1),
                        line.covariance(0, 0),
                        line.covariance(1, 1),
                        line.covariance(0, 1),
                        Student.twoSided(confidence, line.degreesOfFreedom()))
                .map(range -> new Interval(range.low() * curve.scale, range.high() * curve.scale))
                .orElse(null);
        return new Estimate(level(line) * curve.scale, sd(line) * curve.scale, interval);
    }
}
