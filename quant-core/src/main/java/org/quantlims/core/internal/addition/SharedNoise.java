package org.quantlims.core.internal.addition;

import java.util.Arrays;
import org.quantlims.api.result.Addition;
import org.quantlims.core.internal.method.AdditionKeys;

/**
 * Noise that a series does not estimate for itself: an injection's variance is A + B·μ², with μ its fitted response.
 *
 * @param constant A
 * @param proportional B
 * @param doubt how little is known of the split between A and B
 * @param degreesOfFreedom those of the noise's size
 * @param series how many series it was pooled from; none if the method states it
 */
public record SharedNoise(double constant, double proportional, Doubt doubt, int degreesOfFreedom, int series) {
    /**
     * The largest r that {@link #degreesOfFreedom(double[], double[])} counts. The true variance lies between those of
     * purely constant and purely proportional noise, so it cannot be as uncertain as a larger r would say.
     */
    private static final double MOST_DOUBT = 0.2;

    /** The variances of A and of B, and their covariance, over the shares that the run leaves likely. */
    record Doubt(double constant, double proportional, double covariance) {}

    static SharedNoise of(AdditionKeys.Repeatability stated) {
        return new SharedNoise(0, Math.pow(stated.rsd() / 100, 2), new Doubt(0, 0, 0), stated.degreesOfFreedom(), 0);
    }

    public boolean isStated() {
        return series == 0;
    }

    /** Returns the reciprocal of each injection's variance. */
    double[] weights(double[] fitted) {
        double[] weights = new double[fitted.length];
        Arrays.setAll(weights, i -> 1 / (constant + proportional * fitted[i] * fitted[i]));
        return weights;
    }

    /**
     * Returns 1/(1/D + r/2) for whatever has this gradient in the responses. Its variance is A·Σg² + B·Σg²μ², and r is
     * the relative variance of that.
     */
    double degreesOfFreedom(double[] gradient, double[] fitted) {
        double plain = 0;
        double scaled = 0;
        for (int i = 0; i < gradient.length; i++) {
            plain += gradient[i] * gradient[i];
            scaled += gradient[i] * gradient[i] * fitted[i] * fitted[i];
        }
        double variance = constant * plain + proportional * scaled;
        double ofA = plain / variance;
        double ofB = scaled / variance;
        double r = ofA * ofA * doubt.constant + 2 * ofA * ofB * doubt.covariance + ofB * ofB * doubt.proportional;
        double df = 1 / (1.0 / degreesOfFreedom + (r > 0 ? Math.min(r, MOST_DOUBT) / 2 : 0));
        // Rounded, so that many series share one Student's t, which is slow to find.
        return df < 100 ? Math.max(1, Math.rint(10 * df) / 10) : Math.rint(df);
    }

    Addition.Noise figures() {
        return new Addition.Noise(
                isStated() ? "stated" : "run",
                Math.sqrt(constant),
                100 * Math.sqrt(proportional),
                degreesOfFreedom,
                series);
    }
}
