package org.quantlims.core.internal.addition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Estimate;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.stats.FTest;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Moments;
import org.quantlims.stats.Student;

/**
 * The lack-of-fit test of series with replicates: the scatter of level means about the line, against that of the
 * replicates about their means. Both are weighted sums of squares.
 */
public record LevelMeans(double lackOfFit, int lackDf, double pureError, int pureDf) {
    public static final LevelMeans NONE = new LevelMeans(0, 0, 0, 0);

    /** Splits the residuals about a series' line, or about its parabola. */
    public static LevelMeans of(Estimates estimates, LeastSquares curve) {
        Series series = estimates.series;
        double pureError = 0;
        int from = 0;
        for (int to = 1; to <= series.size(); to++) {
            if (to == series.size() || series.added[to] > series.added[from]) {
                if (to - from > 1) {
                    Moments level = Moments.of(Arrays.copyOfRange(series.response, from, to));
                    pureError += estimates.line.weights[from] * level.sd() * level.sd() * (to - from - 1);
                }
                from = to;
            }
        }
        int pureDf = series.size() - series.levels();
        return new LevelMeans(
                Math.max(0, curve.residualSquares() - pureError), curve.degreesOfFreedom() - pureDf, pureError, pureDf);
    }

    /** Adds the sums of another series with the same shared noise. */
    public LevelMeans plus(LevelMeans other) {
        return new LevelMeans(
                lackOfFit + other.lackOfFit, lackDf + other.lackDf, pureError + other.pureError, pureDf + other.pureDf);
    }

    /** Returns whether the replicates agree significantly better than the levels do. Copied numbers agree perfectly. */
    public boolean differ(double alpha) {
        return lackDf > 0
                && pureDf > 0
                && lackOfFit > 0
                && lackOfFit / lackDf > new FTest(1, lackDf, pureDf).critical(alpha) * pureError / pureDf;
    }

    /** Returns how many times as wide an interval is with the level means' noise as with the shared noise, which is 1. */
    public double widening(double degreesOfFreedom, double confidence) {
        return Math.sqrt(lackOfFit / lackDf)
                * Student.twoSided(confidence, lackDf)
                / Student.twoSided(confidence, degreesOfFreedom);
    }

    /** Returns the estimate that a series gives if each level counts once; null if it then gives none. */
    public static @Nullable Estimate estimate(Series series, AnalyteMethod method) {
        Series means = series.levelMeans();
        Estimates estimates = Estimates.of(means, means.line(method), null, method);
        return estimates == null ? null : estimates.by(method.get(AdditionKeys.ESTIMATOR));
    }
}
