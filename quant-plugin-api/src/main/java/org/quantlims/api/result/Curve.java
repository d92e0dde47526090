package org.quantlims.api.result;

import org.jspecify.annotations.Nullable;

/**
 * A fitted curve, response = intercept + slope·x + curvature·x². Here x is the concentration, divided by the internal
 * standard's where that is given. A term that the model lacks is null.
 *
 * @param intercept the constant term
 * @param slope the linear term
 * @param curvature the quadratic term
 * @param interceptSd the SD of the constant term
 * @param slopeSd the SD of the linear term
 * @param curvatureSd the SD of the quadratic term
 * @param residualSd the SD of the weighted residuals
 * @param r2 R² about the mean response, even through the origin
 * @param r2Uncentred R² about zero
 * @param range the lowest and highest concentration in the fit, zero aside
 * @param mandel Mandel's test of the parabola against the line
 * @param lackOfFit the lack-of-fit test, where there are replicates
 * @param detail the points to draw
 */
public record Curve(
        @Nullable Double intercept,
        double slope,
        @Nullable Double curvature,
        @Nullable Double interceptSd,
        double slopeSd,
        @Nullable Double curvatureSd,
        double residualSd,
        double r2,
        double r2Uncentred,
        Interval range,
        @Nullable FTest mandel,
        @Nullable FTest lackOfFit,
        CurveDetail detail) {
    /**
     * A test of two variances.
     *
     * @param statistic F
     * @param numeratorDf the degrees of freedom of its numerator
     * @param denominatorDf those of its denominator
     * @param critical the critical value at the method's α
     * @param p the upper tail
     */
    public record FTest(double statistic, int numeratorDf, int denominatorDf, double critical, double p) {}
}
