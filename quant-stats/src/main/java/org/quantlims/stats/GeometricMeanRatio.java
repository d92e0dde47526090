package org.quantlims.stats;

import org.jspecify.annotations.Nullable;

/**
 * How many times larger paired measurements B are than A, as a study of two periods reports it: exp(mean ln(B/A)). Its
 * interval is Student's interval of that mean, taken back from logs.
 *
 * @param value the ratio
 * @param interval its confidence interval; null for a single pair
 */
public record GeometricMeanRatio(double value, @Nullable Range interval) {
    /**
     * Computes the ratio.
     *
     * @param confidence the level of the interval, such as 0.95
     * @param a one value or more, all above zero
     * @param b their partners, in the same order
     * @return the ratio
     */
    public static GeometricMeanRatio of(double confidence, double[] a, double[] b) {
        Arguments.probability("The confidence", confidence);
        Arguments.atLeast("The number of pairs", a.length, 1);
        if (a.length != b.length) {
            throw new IllegalArgumentException("There are " + a.length + " values of A and " + b.length + " of B");
        }
        double[] logs = new double[a.length];
        for (int i = 0; i < logs.length; i++) {
            if (!(a[i] > 0 && b[i] > 0)) {
                throw new IllegalArgumentException("A pair is " + a[i] + " and " + b[i] + "; both must be above 0");
            }
            logs[i] = Math.log(b[i]) - Math.log(a[i]);
        }
        if (logs.length == 1) {
            return new GeometricMeanRatio(Math.exp(logs[0]), null);
        }
        Moments moments = Moments.of(logs);
        Range inLogs = Student.interval(moments, confidence);
        return new GeometricMeanRatio(
                Math.exp(moments.mean()), new Range(Math.exp(inLogs.low()), Math.exp(inLogs.high())));
    }
}
