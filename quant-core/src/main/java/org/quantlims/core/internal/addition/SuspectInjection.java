package org.quantlims.core.internal.addition;

import org.jspecify.annotations.Nullable;
import org.quantlims.stats.Student;

/**
 * One bad injection spoils all its pairs, and they hide one another from Grubbs' test. So the injections themselves are
 * screened: the largest externally studentized residual of the line against t(n − 3) at 0.01/(2n).
 *
 * @param index its place in the series
 * @param statistic its residual, without sign; null if the others fit exactly
 */
record SuspectInjection(int index, @Nullable Double statistic, double critical) {
    private static final int FEWEST = 6;
    private static final double ALPHA = 0.01;
    private static final double ROUNDING = 1e-9;

    static @Nullable SuspectInjection find(Series series, AdditionLine line) {
        int n = series.size();
        double squares = line.fit.residualSquares();
        if (n < FEWEST || squares == 0) {
            return null;
        }
        int worst = 0;
        double largest = 0;
        for (int i = 0; i < n; i++) {
            double residual = series.response[i] - line.fit.value(series.added[i]);
            double free = 1 - line.fit.leverage(series.added[i], line.weights[i]);
            // The part of the sum of squares that goes if this injection does.
            double part = free > ROUNDING ? line.weights[i] * residual * residual / free : 0;
            if (part > largest) {
                worst = i;
                largest = part;
            }
        }
        double critical = Student.upper(ALPHA / (2 * n), n - 3);
        if (squares - largest < ROUNDING * squares) {
            return new SuspectInjection(worst, null, critical);
        }
        double statistic = Math.sqrt(largest / ((squares - largest) / (n - 3)));
        return statistic > critical ? new SuspectInjection(worst, statistic, critical) : null;
    }

    /** Returns whether the injection lies off by a line's shared noise too. The others of a short series often agree by luck. */
    boolean standsOut(AdditionLine line) {
        if (line.shared == null) {
            return true;
        }
        double free = 1 - line.fit.leverage(line.added[index], line.weights[index]);
        double residual = Math.abs(line.response[index] - line.fit.value(line.added[index]));
        return residual * Math.sqrt(line.weights[index] / free)
                > Student.upper(ALPHA / (2 * line.added.length), line.shared.degreesOfFreedom());
    }
}
