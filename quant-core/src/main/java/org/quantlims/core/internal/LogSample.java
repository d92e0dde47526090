package org.quantlims.core.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.quantlims.stats.Moments;
import org.quantlims.stats.Student;
import org.quantlims.stats.WelchSatterthwaite;

/** Positive figures that scatter by a share of their size, as peak areas do. Their median and SDs are taken in logarithms. */
public final class LogSample {
    /** Turns the median absolute deviation of a normal sample into its SD. */
    private static final double MAD_TO_SD = 1.4826;

    private final double[] logs;

    /** Leaves out the figures that are missing or not above zero. */
    public LogSample(DoubleStream figures) {
        logs = figures.map(Math::log).filter(Double::isFinite).toArray();
    }

    public int size() {
        return logs.length;
    }

    public double median() {
        return Math.exp(Median.of(Arrays.stream(logs)));
    }

    /** Returns the ordinary SD, in per cent. */
    public double sd() {
        return 100 * Moments.of(logs).sd();
    }

    /** Returns an SD, in per cent, that a few stray figures do not widen. */
    public double robustSd() {
        double middle = Median.of(Arrays.stream(logs));
        return 100 * MAD_TO_SD * Median.of(Arrays.stream(logs).map(log -> Math.abs(log - middle)));
    }

    /** Welch's two-sided test of the two means. Each sample needs two figures. */
    public boolean differsFrom(LogSample other, double p) {
        Moments one = Moments.of(logs);
        Moments two = Moments.of(other.logs);
        WelchSatterthwaite error = WelchSatterthwaite.EMPTY
                .plus(one.sd() / Math.sqrt(one.count()), one.count() - 1)
                .plus(two.sd() / Math.sqrt(two.count()), two.count() - 1);
        return Math.abs(one.mean() - two.mean()) > Student.upper(p / 2, error.degreesOfFreedom()) * error.sd();
    }
}
