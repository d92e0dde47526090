package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.stats.LeastSquares;

/**
 * The SD of a reading, with the noise found from the standards instead of being taken from the weight.
 *
 * <p>The noise has a constant part and one that grows with x, so its variance is in proportion to v = k² + x². A few
 * standards cannot fix k. The curve's model is therefore fitted under each of 25 values, and each fit counts by its
 * restricted log-likelihood, L = −½·(Σ ln v + ln det XᵀV⁻¹X + D·ln s²), with s² its residual variance on D degrees of
 * freedom. With wₖ in proportion to exp Lₖ,
 *
 * <pre>SD² = Σ wₖ·(SDₖ² + (x̂ₖ − x̂)²)</pre>
 *
 * where x̂ is the curve's own reading, and x̂ₖ and SDₖ are those of one fit. In an authentic matrix, v goes by the spike
 * and what the matrix holds together.
 */
public final class FittedNoise {
    private static final int VALUES_OF_K = 25;
    private static final double OF_LOWEST = 1.0 / 16;
    private static final double OF_HIGHEST = 2;

    private final CalibrationCurve curve;
    /** The likeliest first. There are none if the standards lie exactly on the curve. */
    private final List<Candidate> candidates = new ArrayList<>();

    private final double[] shares;

    private record Candidate(double k, LeastSquares fit, double logLikelihood) {}

    FittedNoise(CalibrationCurve curve) {
        this.curve = curve;
        double[] x = curve.standards.stream().mapToDouble(Standard::x).toArray();
        double[] y = curve.standards.stream().mapToDouble(Standard::y).toArray();
        double first = OF_LOWEST * curve.lowest;
        double last = OF_HIGHEST * curve.highest;
        for (int step = 0; step < VALUES_OF_K; step++) {
            Candidate candidate = fit(first * Math.pow(last / first, step / (VALUES_OF_K - 1.0)), x, y);
            if (candidate != null) {
                candidates.add(candidate);
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::logLikelihood).reversed());
        shares = candidates.stream()
                .mapToDouble(one -> Math.exp(one.logLikelihood - candidates.get(0).logLikelihood))
                .toArray();
    }

    private @Nullable Candidate fit(double k, double[] x, double[] y) {
        double[] weights = new double[x.length];
        double logVariances = 0;
        for (int i = 0; i < x.length; i++) {
            weights[i] = 1 / variance(k, total(x[i]));
            logVariances -= Math.log(weights[i]);
        }
        LeastSquares fit = LeastSquares.fit(curve.model.terms(), x, y, weights).orElse(null);
        if (fit == null || fit.residualSquares() == 0) {
            return null;
        }
        double logScatter = fit.degreesOfFreedom() * Math.log(fit.residualVariance());
        return new Candidate(k, fit, -(logVariances + logDeterminant(x, weights) + logScatter) / 2);
    }

    /** Returns ln det XᵀWX. It is the product of the columns' squared lengths, once each is freed of those before it. */
    private double logDeterminant(double[] x, double[] weights) {
        List<double[]> earlier = new ArrayList<>(3);
        double sum = 0;
        for (int power = 0; power <= 2; power++) {
            if (!curve.model.terms().has(power)) {
                continue;
            }
            double[] column = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                column[i] = Math.sqrt(weights[i]) * (power == 0 ? 1 : power == 1 ? x[i] : x[i] * x[i]);
            }
            for (double[] other : earlier) {
                double along = dot(column, other) / dot(other, other);
                for (int i = 0; i < x.length; i++) {
                    column[i] -= along * other[i];
                }
            }
            earlier.add(column);
            sum += Math.log(dot(column, column));
        }
        return sum;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /** Returns v. Its scale cancels, so x is taken as a share of the top standard, and no unit makes it overflow. */
    private double variance(double k, double x) {
        double constant = k / curve.highest;
        double growing = x / curve.highest;
        return constant * constant + growing * growing;
    }

    private double total(double spike) {
        return spike + Math.max(0, curve.endogenous);
    }

    /** Returns the weight of a standard at x under the likeliest noise. */
    double likeliestWeightAt(double x) {
        return candidates.isEmpty() ? 1 : 1 / variance(candidates.get(0).k, total(x));
    }

    /** Returns the SD of an x that the curve read from the mean of m measurements. A fit that cannot read it is left out. */
    double sd(double x, int m) {
        double y = curve.responseAt(x);
        double withinRange = curve.withinRange(x);
        double squares = 0;
        double counted = 0;
        for (int i = 0; i < shares.length; i++) {
            Candidate candidate = candidates.get(i);
            double own = curve.read(candidate.fit, y);
            double sd = curve.sd(candidate.fit, own, m / variance(candidate.k, withinRange));
            if (Double.isFinite(sd)) {
                squares += shares[i] * (sd * sd + (own - x) * (own - x));
                counted += shares[i];
            }
        }
        return counted > 0 ? Math.sqrt(squares / counted) : curve.sd(x, m);
    }
}
