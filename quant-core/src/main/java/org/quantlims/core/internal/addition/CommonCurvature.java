package org.quantlims.core.internal.addition;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/**
 * One term k·μ², common to all series of an analyte, as a detector that saturates gives. Each series keeps its own
 * line. The variance of k is the larger of two that need no common noise: one summed from each series' own residuals, and one
 * from how the series' terms differ.
 *
 * @param k the term's coefficient
 * @param p the probability of so large a one if the response is straight
 */
public record CommonCurvature(double k, double p) {
    /** The sums of one series, in which z is the part of μ² that its line cannot follow: Σw·z², Σw·z·r and Σw·r². */
    private record Sums(double information, double product, double squares, int degreesOfFreedom) {}

    /** Fits the term; returns null unless two series or more have three levels and some scatter. */
    public static @Nullable CommonCurvature of(List<Estimates> all) {
        List<Sums> sums = all.stream()
                .filter(each -> each.series.levels() > 2)
                .map(each -> sums(each.line))
                .toList();
        if (sums.size() < 2 || sums.stream().allMatch(each -> each.squares == 0)) {
            return null;
        }
        double information = sums.stream().mapToDouble(Sums::information).sum();
        double k = sums.stream().mapToDouble(Sums::product).sum() / information;
        double variance = 0;
        double between = 0;
        double inverseDf = 0;
        for (Sums each : sums) {
            double share = each.information / information;
            double df = Math.max(each.degreesOfFreedom - share, 1e-9);
            variance += share
                    * Math.max(0, each.squares - 2 * k * each.product + k * k * each.information)
                    / df
                    / information;
            between += Math.pow((each.product - k * each.information) / information, 2) / Math.max(1 - share, 1e-9);
            inverseDf += share * share / df;
        }
        if (!(inverseDf <= 1 + 1e-9)) {
            return null;
        }
        variance = Math.max(variance, between);
        return new CommonCurvature(
                k, variance > 0 ? 2 * Student.tail(Math.abs(k) / Math.sqrt(variance), Math.max(1, 1 / inverseDf)) : 0);
    }

    private static Sums sums(AdditionLine line) {
        WeightedDesign design = line.design(true);
        int last = line.added.length - 1;
        // Between series, the weights are those of counting noise.
        double scale = 1 / (line.weights[last] * Math.abs(line.fit.value(line.added[last])));
        double b2 = Math.pow(line.fit.coefficient(1), 2);
        double product = 0;
        for (int i = 0; i <= last; i++) {
            product +=
                    line.weights[i] * design.bend(line.added[i]) * (line.response[i] - line.fit.value(line.added[i]));
        }
        return new Sums(
                scale * b2 * design.bendSpread * b2,
                scale * b2 * product,
                scale * line.fit.residualSquares(),
                last - 1);
    }

    /** Returns by how much an estimate would move if k·μ² were taken off its responses. */
    public double shift(Estimates estimates, AdditionKeys.Estimator estimator) {
        LeastSquares line = estimates.line.fit;
        double[] gradient = estimates.gradientOf(estimator);
        double[] slope = estimates.line.design(false).slopeGradient();
        double shift = 0;
        double straightened = line.coefficient(1);
        for (int i = 0; i < gradient.length; i++) {
            double term = k * Math.pow(line.value(estimates.series.added[i]), 2);
            shift -= gradient[i] * term;
            straightened -= slope[i] * term;
        }
        return straightened > 0 ? shift * line.coefficient(1) / straightened : shift;
    }
}
