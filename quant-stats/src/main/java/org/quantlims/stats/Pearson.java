package org.quantlims.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.special.Gamma;

/**
 * Pearson's χ² test of normality, against the normal distribution of the sample's own mean and SD.
 *
 * <p>The n values fall into r = min(⌈2·n<sup>0.4</sup>⌉, ⌊n/5⌋) classes of equal probability, and χ² = Σ (observed −
 * n/r)²/(n/r). Two parameters are estimated, so there are r − 3 degrees of freedom.
 */
public final class Pearson {
    /** By the number of classes, which the series of a batch share. */
    private static final Map<Integer, double[]> NORMAL_POINTS = new ConcurrentHashMap<>();

    private final double[] bounds;
    private final int[] observed;
    private final double expected;

    private Pearson(double[] bounds, int[] observed, double expected) {
        this.bounds = bounds;
        this.observed = observed;
        this.expected = expected;
    }

    /**
     * Tests a sample.
     *
     * @param values twenty or more finite values with some spread, in any order
     * @return the test
     */
    public static Pearson test(double... values) {
        Moments sample = Arguments.withSpread(values, 20);
        int n = values.length;
        // At n = 243, 1024, … the power is a whole number, which rounding must not push over.
        int classes = Math.min((int) Math.ceil(2 * Math.pow(n, 0.4) - 1e-9), n / 5);
        double[] bounds =
                NORMAL_POINTS.computeIfAbsent(classes, Pearson::normalPoints).clone();
        for (int k = 0; k < bounds.length; k++) {
            bounds[k] = sample.mean() - sample.sd() * bounds[k];
        }
        int[] observed = new int[classes];
        for (double value : values) {
            observed[Math.abs(Arrays.binarySearch(bounds, value) + 1)]++;
        }
        return new Pearson(bounds, observed, (double) n / classes);
    }

    private static double[] normalPoints(int classes) {
        double[] points = new double[classes - 1];
        for (int k = 1; k < classes; k++) {
            points[k - 1] = Normal.upper((double) k / classes);
        }
        return points;
    }

    /** {@return χ²} */
    public double statistic() {
        double sum = 0;
        for (int count : observed) {
            sum += (count - expected) * (count - expected);
        }
        return sum / expected;
    }

    /**
     * Returns the χ² at and above which normality is rejected.
     *
     * @param alpha the significance level
     * @return the critical value
     */
    public double critical(double alpha) {
        Arguments.probability("alpha", alpha);
        int df = observed.length - 3;
        return Quantiles.upper(List.of("pearson", alpha, df), alpha, x -> Gamma.regularizedGammaQ(df / 2.0, x / 2));
    }

    /** {@return the r − 1 bounds between the classes, rising; a value on a bound counts in the class above} */
    public double[] bounds() {
        return bounds.clone();
    }

    /** {@return the number of values in each of the r classes} */
    public int[] observed() {
        return observed.clone();
    }

    /** {@return n/r, the number expected in each class} */
    public double expected() {
        return expected;
    }
}
