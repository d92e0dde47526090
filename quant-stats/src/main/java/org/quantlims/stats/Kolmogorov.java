package org.quantlims.stats;

import java.util.Arrays;
import java.util.List;

/**
 * Kolmogorov's test of normality, against the normal distribution of the sample's own mean and SD.
 *
 * <p>D is the largest distance between the empirical and the normal distribution function, on both sides of each step,
 * and λ = D·√n. The critical λ solves α = 2·Σ (−1)<sup>k−1</sup>·exp(−2k²λ²). That limit holds for known parameters; with
 * estimated ones the test almost never rejects, so {@link #lillieforsP} stands beside it.
 */
public final class Kolmogorov {
    /** The fewest values that have a Lilliefors p-value. */
    public static final int LILLIEFORS_MINIMUM = 5;

    private final Moments sample;
    private final double distance;

    private Kolmogorov(Moments sample, double distance) {
        this.sample = sample;
        this.distance = distance;
    }

    /**
     * Tests a sample.
     *
     * @param values three or more finite values with some spread, in any order
     * @return the test
     */
    public static Kolmogorov test(double... values) {
        Moments sample = Arguments.withSpread(values, 3);
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double n = sorted.length;
        double distance = 0;
        for (int i = 0; i < sorted.length; i++) {
            double expected = below(sample, sorted[i]);
            distance = Math.max(distance, Math.max((i + 1) / n - expected, expected - i / n));
        }
        return new Kolmogorov(sample, distance);
    }

    /** {@return λ = D·√n} */
    public double statistic() {
        return distance * Math.sqrt(sample.count());
    }

    /**
     * Returns the normal distribution function that the sample was held against.
     *
     * @param x any value
     * @return the share expected below it
     */
    public double expectedBelow(double x) {
        return below(sample, x);
    }

    /**
     * Returns the λ at and above which normality is rejected: 1.3581 at 5 %.
     *
     * @param alpha the significance level
     * @return the critical value
     */
    public static double critical(double alpha) {
        Arguments.probability("alpha", alpha);
        return Quantiles.upper(List.of("kolmogorov", alpha), alpha, Kolmogorov::tail);
    }

    /**
     * Returns the p-value that allows for the estimated mean and SD. Up to 0.1 it is Dallal and Wilkinson's
     * approximation (1986); above, a coarser polynomial in Stephens' modified statistic (1974). It needs five values.
     *
     * @return p, within 0 to 1
     */
    public double lillieforsP() {
        int n = sample.count();
        Arguments.atLeast("The number of values", n, LILLIEFORS_MINIMUM);
        double size = Math.min(n, 100);
        double d = distance * Math.pow(n / size, 0.49) * Math.sqrt(size + 2.78019);
        double p = Math.exp(-7.01256 * d * d + 2.99587 * d - 0.122119 + 0.974598 / Math.sqrt(size) + 1.67997 / size);
        if (p <= 0.1) {
            return p;
        }
        double k = distance * (Math.sqrt(n) - 0.01 + 0.85 / Math.sqrt(n));
        if (k <= 0.302) {
            return 1;
        }
        p = k <= 0.5
                ? 2.76773 + k * (-19.828315 + k * (80.709644 + k * (-138.55152 + k * 81.218052)))
                : -4.901232 + k * (40.662806 + k * (-97.490286 + k * (94.029866 - k * 32.355711)));
        return Math.max(0.1, Math.min(1, p));
    }

    private static double below(Moments sample, double x) {
        return Normal.tail((sample.mean() - x) / sample.sd());
    }

    private static double tail(double lambda) {
        if (lambda < 0.15) {
            return 1;
        }
        double sum = 0;
        for (int k = 40; k > 0; k--) {
            sum = Math.exp(-2.0 * k * k * lambda * lambda) - sum;
        }
        return 2 * sum;
    }
}
