package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The published statistics of a sample of values: normality, Grubbs' test, normality again, Student's interval.
 *
 * @param count the number of values
 * @param kept how many Grubbs' test left
 * @param mean the mean of those kept
 * @param sd their standard deviation; null for one value
 * @param excluded the values that Grubbs' test took out, in that order
 * @param grubbs Grubbs' statistics of the values kept; null if they cannot be tested
 * @param student mean ± t·SD/√N, which takes the values as independent; null for one value
 * @param normality the test of all values; null if they are under three or have no spread
 * @param normalityAfter the test of those kept
 */
public record Summary(
        int count,
        int kept,
        double mean,
        @Nullable Double sd,
        List<Exclusion> excluded,
        @Nullable Extremes grubbs,
        @Nullable Interval student,
        @Nullable Normality normality,
        @Nullable Normality normalityAfter) {
    /** Copies the list. */
    public Summary {
        excluded = List.copyOf(excluded);
    }

    /**
     * A value that Grubbs' test took out.
     *
     * @param value the value
     * @param statistic its G
     * @param critical the critical value that G exceeded
     */
    public record Exclusion(double value, double statistic, double critical) {}

    /**
     * Grubbs' statistics at both ends of a sample.
     *
     * @param high G₁, of the largest value
     * @param low G₂, of the smallest
     * @param critical the critical value
     */
    public record Extremes(double high, double low, double critical) {}

    /**
     * A test of normality.
     *
     * @param test {@code kolmogorov} or {@code pearson}
     * @param statistic λ or χ²
     * @param critical the critical value
     * @param normal whether the statistic is below it
     * @param lillieforsP the p-value that allows for the estimated mean and SD; only for Kolmogorov, from five values
     */
    public record Normality(
            String test,
            double statistic,
            double critical,
            boolean normal,
            @Nullable Double lillieforsP) {}
}
