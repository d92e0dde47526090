package org.quantlims.core.internal.addition;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Pools the noise of series that each keep their own line. An injection's variance is σ²·[(1 − f) + f·(μ/m)²], with m
 * the run's median response. Few injections say little about the share f, so 25 values f = sin²θ are each weighed by
 * their restricted likelihood, and the variances are averaged over them:
 *
 * <pre>ln L(f) = −½·[Σ ln v + Σ ln det(XᵀWX) + D·ln σ²]</pre>
 *
 * Where the likelihood cannot decide, {@link #prior} does.
 */
final class NoiseLikelihood {
    private static final int SHARES = 25;
    private static final double[] SHARE = IntStream.range(0, SHARES)
            .mapToDouble(k -> Math.pow(Math.sin(Math.PI / 2 * k / (SHARES - 1)), 2))
            .toArray();

    private final double median;
    private final double[] logDeterminants = new double[SHARES];
    private final double[] squares = new double[SHARES];
    private int degreesOfFreedom;
    private int series;

    /** Gives a series' weighted sum of squared residuals, for some weights. */
    interface Residuals {
        double squares(WeightedDesign design, double[] weights);
    }

    NoiseLikelihood(double median) {
        this.median = median;
    }

    /** Adds so many series that are alike, each with more injections than its line or parabola has terms. */
    void add(double[] added, double[] fitted, boolean parabola, int alike, Residuals residuals) {
        double[] weights = new double[added.length];
        for (int k = 0; k < SHARES; k++) {
            for (int i = 0; i < weights.length; i++) {
                weights[i] = 1 / (1 - SHARE[k] + SHARE[k] * (fitted[i] / median) * (fitted[i] / median));
            }
            WeightedDesign design = new WeightedDesign(added, weights, parabola);
            logDeterminants[k] += alike * design.logDeterminants();
            squares[k] += alike * residuals.squares(design, weights);
        }
        degreesOfFreedom += alike * (added.length - (parabola ? 3 : 2));
        series += alike;
    }

    /** Returns the averaged noise. Some series must have left a residual. */
    SharedNoise average() {
        double[] odds = new double[SHARES];
        Arrays.setAll(odds, k -> -(logDeterminants[k] + degreesOfFreedom * Math.log(squares[k])) / 2);
        double best = Arrays.stream(odds).max().orElseThrow();
        Arrays.setAll(odds, k -> prior(k) * Math.exp(odds[k] - best));
        IntToDoubleFunction constant = k -> squares[k] / degreesOfFreedom * (1 - SHARE[k]);
        IntToDoubleFunction proportional = k -> squares[k] / degreesOfFreedom * SHARE[k] / (median * median);
        double a = mean(odds, constant);
        double b = mean(odds, proportional);
        SharedNoise.Doubt doubt = new SharedNoise.Doubt(
                mean(odds, k -> Math.pow(constant.applyAsDouble(k) - a, 2)),
                mean(odds, k -> Math.pow(proportional.applyAsDouble(k) - b, 2)),
                mean(odds, k -> (constant.applyAsDouble(k) - a) * (proportional.applyAsDouble(k) - b)));
        return new SharedNoise(a, b, doubt, degreesOfFreedom, series);
    }

    /** Constant noise starts with 40 %, since it is the worse case for an extrapolation; proportional noise and the mixtures with 30 % each. */
    private static double prior(int share) {
        if (share == 0) {
            return 0.4;
        }
        return share == SHARES - 1 ? 0.3 : 0.3 / (SHARES - 2);
    }

    private static double mean(double[] odds, IntToDoubleFunction value) {
        double sum = 0;
        double total = 0;
        for (int k = 0; k < SHARES; k++) {
            sum += odds[k] * value.applyAsDouble(k);
            total += odds[k];
        }
        return sum / total;
    }
}
