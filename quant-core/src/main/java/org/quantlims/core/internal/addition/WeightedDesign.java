package org.quantlims.core.internal.addition;

import java.util.Arrays;

/**
 * The additions of a series with their weights, as orthogonal polynomials: 1, u = C − C̄ and, for a parabola,
 * u² − skew·u − Σw·u²/Σw. Each term of a fit is then one sum. That is fast enough to fit every series of a pool under
 * many weights.
 */
final class WeightedDesign {
    private final double[] added;
    private final double[] weights;
    private final boolean parabola;
    private final double total;

    /** C̄. */
    final double mean;

    /** Σ w·u². */
    final double spread;

    /** Σ w·u³/Σ w·u². */
    final double skew;

    /** Σ w·bend²; 1 for a line. */
    final double bendSpread;

    /** Keeps the arrays. A line needs two levels, and a parabola three. */
    WeightedDesign(double[] added, double[] weights, boolean parabola) {
        this.added = added;
        this.weights = weights;
        this.parabola = parabola;
        double sum = 0;
        double moment = 0;
        for (int i = 0; i < added.length; i++) {
            sum += weights[i];
            moment += weights[i] * added[i];
        }
        total = sum;
        mean = moment / sum;
        double squares = 0;
        double cubes = 0;
        for (int i = 0; i < added.length; i++) {
            double u = added[i] - mean;
            squares += weights[i] * u * u;
            cubes += weights[i] * u * u * u;
        }
        spread = squares;
        skew = cubes / squares;
        double bends = parabola ? 0 : 1;
        for (int i = 0; parabola && i < added.length; i++) {
            bends += weights[i] * bend(added[i]) * bend(added[i]);
        }
        bendSpread = bends;
    }

    /** Returns the part of C² that no line can follow; zero in the design of a line. */
    double bend(double at) {
        double u = at - mean;
        return parabola ? u * (u - skew) - spread / total : 0;
    }

    /** Returns ∂ŷ/∂Sᵢ: how the fitted response at an addition depends on each measured one. */
    double[] gradient(double at) {
        double[] gradient = new double[added.length];
        for (int i = 0; i < added.length; i++) {
            gradient[i] = influence(i, at);
        }
        return gradient;
    }

    /** Returns one element of {@link #gradient}. At the injection's own addition it is its leverage. */
    double influence(int i, double at) {
        return weights[i]
                * (1 / total + (at - mean) * (added[i] - mean) / spread + bend(at) * bend(added[i]) / bendSpread);
    }

    /** Returns ∂b/∂Sᵢ, for the slope of the line. */
    double[] slopeGradient() {
        double[] gradient = new double[added.length];
        Arrays.setAll(gradient, i -> weights[i] * (added[i] - mean) / spread);
        return gradient;
    }

    /** Returns ln det(XᵀWX) − Σ ln w: the part of a restricted likelihood that the responses do not enter. */
    double logDeterminants() {
        double sum = Math.log(total) + Math.log(spread) + (parabola ? Math.log(bendSpread) : 0);
        for (double weight : weights) {
            sum -= Math.log(weight);
        }
        return sum;
    }

    /** Returns Σ w·(S − ŷ)². */
    double residualSquares(double[] response) {
        double level = 0;
        for (int i = 0; i < added.length; i++) {
            level += weights[i] * response[i] / total;
        }
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < added.length; i++) {
            slope += weights[i] * (response[i] - level) * (added[i] - mean);
            curvature += weights[i] * (response[i] - level) * bend(added[i]);
        }
        double squares = 0;
        for (int i = 0; i < added.length; i++) {
            double residual =
                    response[i] - level - slope / spread * (added[i] - mean) - curvature / bendSpread * bend(added[i]);
            squares += weights[i] * residual * residual;
        }
        return squares;
    }
}
