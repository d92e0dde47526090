package org.quantlims.stats;

import java.util.Optional;

/**
 * Fieller's interval for a ratio a/b of two normal estimates: all r for which (a − r·b)² ≤ t²·(V<sub>a</sub> −
 * 2r·V<sub>ab</sub> + r²·V<sub>b</sub>).
 */
public final class Fieller {
    private Fieller() {}

    /**
     * Solves that inequality.
     *
     * @param a the numerator
     * @param b the denominator
     * @param varianceA the variance of a
     * @param varianceB the variance of b
     * @param covariance their covariance
     * @param t Student's two-sided point for the confidence and the variances' degrees of freedom
     * @return the interval, or nothing if it has no bounds because b is within t standard deviations of zero
     */
    public static Optional<Range> interval(
            double a, double b, double varianceA, double varianceB, double covariance, double t) {
        Arguments.finite(new double[] {a, b, varianceA, varianceB, covariance, t});
        Arguments.atLeast("A variance", Math.min(varianceA, varianceB), 0);
        double leading = b * b - t * t * varianceB;
        if (leading <= 0) {
            return Optional.empty();
        }
        // Solved for the distance from a/b, which loses no digits when the interval is narrow.
        double ratio = a / b;
        double shift = t * t * (ratio * varianceB - covariance) / leading;
        double spread = t * t * Math.max(0, varianceA - 2 * ratio * covariance + ratio * ratio * varianceB) / leading;
        double half = Math.sqrt(shift * shift + spread);
        return Optional.of(new Range(ratio + shift - half, ratio + shift + half));
    }
}
