package org.quantlims.core.internal.addition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.summary.SlopeTest;
import org.quantlims.stats.LeastSquares;

/** The line S = a + b·C, fitted with weights 1/μ^p, where μ is the fitted response. It gives each injection's variance. */
public final class AdditionLine {
    /** Keeps the weight finite where the line comes near zero. */
    private static final double LOWEST_SHARE = 0.001;

    private static final double SETTLED = 1e-12;
    private static final int MOST_ROUNDS = 200;

    public final LeastSquares fit;
    public final double[] weights;

    private AdditionLine(LeastSquares fit, double[] weights) {
        this.fit = fit;
        this.weights = weights;
    }

    /** Fits the line, or returns null if the additions do not determine one. They are in rising order. */
    static @Nullable AdditionLine fit(double[] added, double[] response, AdditionKeys.Noise noise) {
        double[] weights = new double[added.length];
        Arrays.fill(weights, 1);
        for (int round = 1; ; round++) {
            LeastSquares fit = LeastSquares.fit(LeastSquares.Terms.LINEAR, added, response, weights)
                    .orElse(null);
            if (fit == null) {
                return null;
            }
            double largest = Math.max(fit.value(added[0]), fit.value(added[added.length - 1]));
            double[] next = new double[added.length];
            double change = 0;
            for (int i = 0; largest > 0 && i < next.length; i++) {
                double inverse = 1 / Math.max(fit.value(added[i]) / largest, LOWEST_SHARE);
                next[i] = switch (noise) {
                    case CONSTANT -> 1;
                    case COUNTING -> inverse;
                    case PROPORTIONAL -> inverse * inverse;
                };
                change = Math.max(change, Math.abs(next[i] / weights[i] - 1));
            }
            if (change < SETTLED || round == MOST_ROUNDS) {
                return new AdditionLine(fit, weights);
            }
            weights = next;
        }
    }

    /** Returns whether the slope is above zero, and significantly so if there are degrees of freedom to tell. */
    boolean rises(double alpha) {
        return SlopeTest.rises(fit, alpha / 2);
    }

    /** Returns √(Σ gᵢ²·vᵢ) with vᵢ = s²·μᵢ^p: the SD of whatever has this gradient in the responses. */
    double propagate(double[] gradient) {
        double sum = 0;
        for (int i = 0; i < gradient.length; i++) {
            sum += gradient[i] * gradient[i] / weights[i];
        }
        return Math.sqrt(sum * fit.residualVariance());
    }
}
