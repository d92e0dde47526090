package org.quantlims.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Grubbs' test for outliers, as in ISO 5725-2 and GOST R 8.736.
 *
 * <p>G₁ = (max − mean)/SD and G₂ = (mean − min)/SD. Each end above the {@linkplain #critical critical value} is
 * excluded. Three values always stay, and values with no spread are not tested.
 */
public final class Grubbs {
    private static final int FEWEST = 3;

    private final double[] kept;
    private final List<Outlier> outliers;

    private Grubbs(double[] kept, List<Outlier> outliers) {
        this.kept = kept;
        this.outliers = List.copyOf(outliers);
    }

    /** How often the test is made. */
    public enum Passes {
        /** One test of both ends. */
        ONCE,
        /** Until neither end is excluded. */
        REPEAT
    }

    /**
     * A value that was excluded.
     *
     * @param value the value
     * @param statistic its G
     * @param critical the critical value that G exceeded
     */
    public record Outlier(double value, double statistic, double critical) {}

    /**
     * Returns G<sub>T</sub> = (n − 1)/√n · √(t²/(n − 2 + t²)), where t is the upper α/(2n) point of Student's
     * distribution with n − 2 degrees of freedom.
     *
     * @param n the number of values, at least 3
     * @param alpha the significance level
     * @return the critical value
     */
    public static double critical(int n, double alpha) {
        Arguments.atLeast("n", n, FEWEST);
        Arguments.probability("alpha", alpha);
        double t = Student.upper(alpha / (2.0 * n), n - 2);
        return (n - 1) / Math.sqrt(n) / Math.sqrt(1 + (n - 2) / (t * t));
    }

    /**
     * Screens a sample.
     *
     * @param values one or more finite values, in any order
     * @param alpha the significance level of each pass
     * @param passes how often to test
     * @return what was kept and what was excluded
     */
    public static Grubbs screen(double[] values, double alpha, Passes passes) {
        Arguments.atLeast("The number of values", values.length, 1);
        Arguments.finite(values);
        Window window = new Window(values);
        List<Outlier> outliers = new ArrayList<>();
        int before;
        do {
            before = outliers.size();
            pass(window, alpha, outliers);
        } while (passes == Passes.REPEAT && outliers.size() > before);
        return new Grubbs(Arrays.copyOfRange(window.sorted, window.from, window.to), outliers);
    }

    private static void pass(Window window, double alpha, List<Outlier> outliers) {
        Moments sample = window.moments();
        if (sample.count() <= FEWEST || !sample.hasSpread()) {
            return;
        }
        double critical = critical(sample.count(), alpha);
        double high = (window.sorted[window.to - 1] - sample.mean()) / sample.sd();
        double low = (sample.mean() - window.sorted[window.from]) / sample.sd();
        if (high > critical) {
            outliers.add(new Outlier(window.dropHighest(), high, critical));
        }
        if (low > critical && window.to - window.from > FEWEST) {
            outliers.add(new Outlier(window.dropLowest(), low, critical));
        }
    }

    /** {@return the values that stay, rising} */
    public double[] kept() {
        return kept.clone();
    }

    /** {@return the values that were excluded, in that order} */
    public List<Outlier> outliers() {
        return outliers;
    }

    /** The middle of a sorted array, with running sums so that a pass costs nothing however long the array is. */
    private static final class Window {
        /** Taking a large square from the sum costs digits, so the sums are made anew when it has shrunk this far. */
        private static final double SHRUNK = 1e-3;

        private final double[] sorted;
        private int from;
        private int to;
        private double centre;
        private double sum;
        private double squares;
        private double freshSquares;

        Window(double[] values) {
            sorted = values.clone();
            Arrays.sort(sorted);
            to = sorted.length;
        }

        Moments moments() {
            int n = to - from;
            double about = squares - sum * sum / n;
            if (about > SHRUNK * freshSquares) {
                return new Moments(n, centre + sum / n, Math.sqrt(about / (n - 1)));
            }
            Moments fresh = Moments.of(sorted, from, to);
            centre = fresh.mean();
            sum = 0;
            squares = fresh.sd() * fresh.sd() * (n - 1);
            freshSquares = squares;
            return fresh;
        }

        double dropHighest() {
            return drop(sorted[--to]);
        }

        double dropLowest() {
            return drop(sorted[from++]);
        }

        private double drop(double value) {
            sum -= value - centre;
            squares -= (value - centre) * (value - centre);
            return value;
        }
    }
}
