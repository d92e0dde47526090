package org.quantlims.core.internal.addition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.summary.SlopeTest;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/**
 * The line S = a + b·C of a series, which gives each injection's variance. With its own noise the weights are 1/μ^p,
 * where μ is the fitted response; with shared noise they are the reciprocals of the variances themselves.
 */
public final class AdditionLine {
    /** Keeps the weight finite where the line comes near zero. */
    private static final double LOWEST_SHARE = 0.001;

    private static final double SETTLED = 1e-12;
    private static final int MOST_ROUNDS = 200;

    public final LeastSquares fit;
    public final double[] weights;

    /** The noise, unless the line's own residuals give it. */
    public final @Nullable SharedNoise shared;

    final double[] added;
    final double[] response;

    /** The fit whose responses set the weights. */
    private final LeastSquares basis;

    private AdditionLine(
            double[] added,
            double[] response,
            double[] weights,
            LeastSquares fit,
            LeastSquares basis,
            @Nullable SharedNoise shared) {
        this.added = added;
        this.response = response;
        this.weights = weights;
        this.fit = fit;
        this.basis = basis;
        this.shared = shared;
    }

    /** Fits the line to additions in rising order. Returns null if they do not determine one. */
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
                    case COUNTING, RUN -> inverse;
                    case PROPORTIONAL -> inverse * inverse;
                };
                change = Math.max(change, Math.abs(next[i] / weights[i] - 1));
            }
            if (change < SETTLED || round == MOST_ROUNDS) {
                return new AdditionLine(added, response, weights, fit, fit, null);
            }
            weights = next;
        }
    }

    /** Returns the line fitted again under shared noise. A line that does not rise is returned as it is. */
    AdditionLine with(@Nullable SharedNoise noise) {
        if (noise == null || !pointsUp()) {
            return this;
        }
        double[] known = noise.weights(fitted());
        return LeastSquares.fit(LeastSquares.Terms.LINEAR, added, response, known)
                .map(again -> new AdditionLine(added, response, known, again, basis, noise))
                .orElse(this);
    }

    boolean pointsUp() {
        return fit.r2() > 0 && fit.coefficient(1) > 0 && fit.value(added[added.length - 1]) > 0;
    }

    /** Returns μ for each injection of a line that points up. */
    double[] fitted() {
        double lowest = LOWEST_SHARE * basis.value(added[added.length - 1]);
        double[] fitted = new double[added.length];
        Arrays.setAll(fitted, i -> Math.max(basis.value(added[i]), lowest));
        return fitted;
    }

    /** Fits a parabola with the same weights. */
    @Nullable
    LeastSquares parabola() {
        return LeastSquares.fit(LeastSquares.Terms.QUADRATIC, added, response, weights)
                .orElse(null);
    }

    WeightedDesign design(boolean parabola) {
        return new WeightedDesign(added, weights, parabola);
    }

    /** Returns whether anything is known of the noise, which two injections by themselves do not show. */
    boolean hasNoise() {
        return shared != null || fit.degreesOfFreedom() > 0;
    }

    /** Returns the variance of an injection of weight 1, about this line or its parabola. */
    double unitVariance(LeastSquares curve) {
        return shared == null ? curve.residualVariance() : 1;
    }

    /** Returns the SD of the fitted response at an addition, of this line or its parabola. */
    double sdAt(LeastSquares curve, double at) {
        return Math.sqrt(unitVariance(curve) * curve.leverage(at, 1));
    }

    /** Returns the degrees of freedom of {@link #sdAt}. */
    double degreesOfFreedomAt(LeastSquares curve, double at) {
        return shared == null
                ? curve.degreesOfFreedom()
                : degreesOfFreedom(design(!curve.equals(fit)).gradient(at));
    }

    /** Returns √(Σ gᵢ²·vᵢ): the SD of whatever has this gradient in the responses. */
    double propagate(double[] gradient) {
        double sum = 0;
        for (int i = 0; i < gradient.length; i++) {
            sum += gradient[i] * gradient[i] / weights[i];
        }
        return Math.sqrt(sum * unitVariance(fit));
    }

    /** Returns the degrees of freedom of {@link #propagate}. */
    double degreesOfFreedom(double[] gradient) {
        return shared == null ? fit.degreesOfFreedom() : shared.degreesOfFreedom(gradient, fitted());
    }

    /** Returns whether the slope is above zero, and significantly so if there is noise to tell. */
    boolean rises(double alpha) {
        if (shared == null) {
            return SlopeTest.rises(fit, alpha / 2);
        }
        double b = fit.coefficient(1);
        double[] slope = design(false).slopeGradient();
        // With the fewer degrees of freedom of the two, Fieller's interval of a rising line has bounds.
        return b > 0
                && b
                        > propagate(slope)
                                * Student.upper(
                                        alpha / 2,
                                        Math.min(
                                                degreesOfFreedom(slope),
                                                degreesOfFreedomAt(fit, -fit.coefficient(0) / b)));
    }

    /** Returns whether the quadratic term of the line's parabola is significant. With the series' own noise this is Mandel's test. */
    public boolean bends(LeastSquares parabola, double alpha) {
        if (shared == null && parabola.residualSquares() == 0) {
            return fit.residualSquares() > 0;
        }
        double t = Math.abs(parabola.coefficient(2))
                / Math.sqrt(shared == null ? parabola.covariance(2, 2) : 1 / design(true).bendSpread);
        return t > Student.upper(alpha / 2, shared == null ? parabola.degreesOfFreedom() : shared.degreesOfFreedom());
    }
}
