package org.quantlims.core.internal.addition;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Summary;
import org.quantlims.core.internal.method.Settings;
import org.quantlims.core.internal.summary.SampleStatistics;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/** The three estimates of one series, in the diluted portion: by pairs, by the line and by the parabola. */
final class Estimates {
    final Series series;
    final AdditionLine line;
    final Summary pairSummary;
    final int equalResponses;
    /** ∂x̄/∂Sᵢ. */
    final double[] gradient;

    final Estimate pairwise;
    final Estimate regression;
    final @Nullable LeastSquares parabola;
    final @Nullable Estimate quadratic;

    private Estimates(Series series, AdditionLine line, PairMatrix pairs, Settings settings) {
        this.series = series;
        this.line = line;
        SampleStatistics statistics = new SampleStatistics(pairs.values(), settings);
        pairSummary = statistics.summary();
        equalResponses = pairs.equalResponses();
        gradient = pairs.gradientOfMean(statistics.excluded(), line.fit);
        pairwise = propagated(pairSummary.mean(), line, gradient, settings.confidence());
        regression = Extrapolation.ofLine(series, line.fit, settings.confidence());
        parabola = Extrapolation.parabola(series, line);
        quadratic = parabola == null ? null : Extrapolation.ofParabola(series, parabola, settings.confidence());
    }

    /** Returns the estimates, or null if the response does not rise with the addition. */
    static @Nullable Estimates of(Series series, @Nullable AdditionLine line, Settings settings) {
        if (line == null || !line.rises(Math.min(settings.alpha(), 1 - settings.confidence()))) {
            return null;
        }
        return new Estimates(series, line, new PairMatrix(series), settings);
    }

    /** The pair values come from few injections, so the interval is propagated from those: x̄ ± t(n − 2)·√(Σ gᵢ²·vᵢ). */
    private static Estimate propagated(double mean, AdditionLine line, double[] gradient, double confidence) {
        if (line.fit.degreesOfFreedom() == 0) {
            return new Estimate(mean, null, null);
        }
        double sd = line.propagate(gradient);
        double half = Student.twoSided(confidence, line.fit.degreesOfFreedom()) * sd;
        return new Estimate(mean, sd, new Interval(mean - half, mean + half));
    }

    @Nullable
    Estimate by(String estimator) {
        return switch (estimator) {
            case "regression" -> regression;
            case "quadratic" -> quadratic;
            default -> pairwise;
        };
    }

    int degreesOfFreedom(String estimator) {
        return series.size() - (estimator.equals("quadratic") ? 3 : 2);
    }
}
