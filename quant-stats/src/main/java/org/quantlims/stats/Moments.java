package org.quantlims.stats;

/**
 * The mean, Σx/n, and the standard deviation, √(Σ(x − mean)²/(n − 1)), of a sample.
 *
 * @param count n
 * @param mean the mean
 * @param sd the standard deviation; 0 for a single value
 */
public record Moments(int count, double mean, double sd) {
    private static final double NO_SPREAD = 1e-12;

    /**
     * Computes the moments in two passes, which keeps the digits of values that differ little.
     *
     * @param values one or more finite values
     * @return their moments
     */
    public static Moments of(double... values) {
        Arguments.atLeast("The number of values", values.length, 1);
        Arguments.finite(values);
        return of(values, 0, values.length);
    }

    static Moments of(double[] values, int from, int to) {
        int n = to - from;
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        double centre = sum / n;
        double drift = 0;
        double squares = 0;
        for (int i = from; i < to; i++) {
            double deviation = values[i] - centre;
            drift += deviation;
            squares += deviation * deviation;
        }
        double variance = n < 2 ? 0 : Math.max(0, squares - drift * drift / n) / (n - 1);
        return new Moments(n, centre + drift / n, Math.sqrt(variance));
    }

    /** {@return whether the SD is more than rounding error, that is over 1e-12 of the mean's size} */
    public boolean hasSpread() {
        return sd > NO_SPREAD * Math.abs(mean);
    }
}
