package org.quantlims.stats;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;

/**
 * The F test of a model against a larger one that contains it: F = ((S₀ − S₁)/(ν₀ − ν₁))/(S₁/ν₁), where S is a residual
 * sum of squares and ν its degrees of freedom. Mandel's test and the lack-of-fit test are cases of it.
 *
 * @param statistic F
 * @param numeratorDf ν₀ − ν₁
 * @param denominatorDf ν₁
 */
public record FTest(double statistic, int numeratorDf, int denominatorDf) {
    /**
     * Compares two fits of the same points.
     *
     * @param squares S₀, of the smaller model
     * @param df ν₀
     * @param largerSquares S₁, of the larger model
     * @param largerDf ν₁
     * @return the test, or nothing if the larger model is no larger or leaves no residual to test against
     */
    public static Optional<FTest> nested(double squares, int df, double largerSquares, int largerDf) {
        if (largerDf < 1 || df <= largerDf || !(largerSquares > 0)) {
            return Optional.empty();
        }
        double gain = Math.max(0, squares - largerSquares) / (df - largerDf);
        return Optional.of(new FTest(gain / (largerSquares / largerDf), df - largerDf, largerDf));
    }

    /** {@return the probability of a larger F if the smaller model is right} */
    public double p() {
        return tail(statistic);
    }

    /**
     * Returns the F above which the smaller model is rejected.
     *
     * @param alpha the significance level
     * @return the critical value
     */
    public double critical(double alpha) {
        Arguments.probability("alpha", alpha);
        return Quantiles.upper(List.of("fisher", alpha, numeratorDf, denominatorDf), alpha, this::tail);
    }

    private double tail(double f) {
        return Beta.regularizedBeta(
                denominatorDf / (denominatorDf + numeratorDf * f), denominatorDf / 2.0, numeratorDf / 2.0);
    }
}
