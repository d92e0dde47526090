package org.quantlims.stats;

import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * The quartiles of a sample, interpolated as R and Excel's QUARTILE do it (Hyndman and Fan 1996, definition 7).
 *
 * @param lower the first quartile
 * @param median the second
 * @param upper the third
 */
public record Quartiles(double lower, double median, double upper) {
    /**
     * Computes the quartiles.
     *
     * @param values one finite value or more
     * @return their quartiles
     */
    public static Quartiles of(double... values) {
        Arguments.atLeast("The number of values", values.length, 1);
        Arguments.finite(values);
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(values);
        return new Quartiles(percentile.evaluate(25), percentile.evaluate(50), percentile.evaluate(75));
    }
}
