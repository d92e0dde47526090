package org.quantlims.core.internal.addition;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Summary;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.summary.SampleStatistics;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/** The three estimates of one series, in the diluted portion: by pairs, by the line and by the parabola. */
public final class Estimates {
    public final Series series;
    public final AdditionLine line;
    public final Summary pairSummary;
    /** The number of pairs that have no value, since their responses are equal. */
    public final int equalResponses;
    /** ∂x̄/∂Sᵢ: how the mean of the pairs depends on each response. */
    public final double[] gradient;

    public final Estimate pairwise;
    public final Estimate regression;
    public final @Nullable LeastSquares parabola;
    public final @Nullable Estimate quadratic;

    private Estimates(Series series, AdditionLine line, PairMatrix pairs, AnalyteMethod method) {
        this.series = series;
        this.line = line;
        SampleStatistics statistics = new SampleStatistics(pairs.values(), method);
        pairSummary = statistics.summary();
        equalResponses = pairs.equalResponses();
        gradient = pairs.gradientOfMean(statistics.excluded(), line.fit);
        pairwise = propagated(pairSummary.mean(), line, gradient, method.confidence());
        regression = Extrapolation.ofLine(line, method.confidence());
        // A parabola needs four levels, and five injections to show its own noise.
        boolean borrows = line.shared != null && method.get(AdditionKeys.ESTIMATOR) == AdditionKeys.Estimator.QUADRATIC;
        parabola = series.levels() >= 4 && (series.size() >= 5 || borrows) ? line.parabola() : null;
        quadratic = parabola == null ? null : Extrapolation.ofParabola(line, parabola, method.confidence());
    }

    /** Returns the estimates, or null if the response does not rise with the addition. */
    static @Nullable Estimates of(
            Series series, @Nullable AdditionLine own, @Nullable SharedNoise noise, AnalyteMethod method) {
        AdditionLine line = own == null ? null : own.with(noise);
        if (line == null || !line.rises(Math.min(method.alpha(), 1 - method.confidence()))) {
            return null;
        }
        return new Estimates(series, line, new PairMatrix(series), method);
    }

    /** The pair values come from few injections, so the interval is propagated from those: x̄ ± t·√(Σ gᵢ²·vᵢ). */
    private static Estimate propagated(double mean, AdditionLine line, double[] gradient, double confidence) {
        if (!line.hasNoise()) {
            return new Estimate(mean, null, null);
        }
        double sd = line.propagate(gradient);
        double half = Student.twoSided(confidence, line.degreesOfFreedom(gradient)) * sd;
        return new Estimate(mean, sd, new Interval(mean - half, mean + half));
    }

    public @Nullable Estimate by(AdditionKeys.Estimator estimator) {
        return switch (estimator) {
            case REGRESSION -> regression;
            case QUADRATIC -> quadratic;
            case PAIRWISE -> pairwise;
        };
    }

    /** Returns the degrees of freedom of an estimate, which must exist. */
    double degreesOfFreedom(AdditionKeys.Estimator estimator) {
        return estimator == AdditionKeys.Estimator.PAIRWISE
                ? line.degreesOfFreedom(gradient)
                : line.degreesOfFreedomAt(
                        curveOf(estimator), -requireNonNull(by(estimator)).value());
    }

    /** Returns ∂x/∂Sᵢ for an estimate that exists. */
    double[] gradientOf(AdditionKeys.Estimator estimator) {
        if (estimator == AdditionKeys.Estimator.PAIRWISE) {
            return gradient;
        }
        double root = -requireNonNull(by(estimator)).value();
        double slope = curveOf(estimator).slope(root);
        double[] ofResponse =
                line.design(estimator == AdditionKeys.Estimator.QUADRATIC).gradient(root);
        Arrays.setAll(ofResponse, i -> ofResponse[i] / slope);
        return ofResponse;
    }

    /** Returns the line, or the parabola for an estimate that is taken from one. */
    public LeastSquares curveOf(AdditionKeys.Estimator estimator) {
        return estimator == AdditionKeys.Estimator.QUADRATIC ? requireNonNull(parabola) : line.fit;
    }

    /** Returns the response in every vial that reads as one unit of concentration: the slope, but for the spikes' volumes. */
    public double slopeInVial() {
        double[] ofLine = gradientOf(AdditionKeys.Estimator.REGRESSION);
        return 1
                / Math.abs(IntStream.range(0, ofLine.length)
                        .mapToDouble(i -> ofLine[i] * series.vials.get(i).correction())
                        .sum());
    }
}
