package org.quantlims.core.internal.addition;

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
    public final int equalResponses;
    /** ∂x̄/∂Sᵢ. */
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
        regression = Extrapolation.ofLine(series, line.fit, method.confidence());
        parabola = Extrapolation.parabola(series, line);
        quadratic = parabola == null ? null : Extrapolation.ofParabola(series, parabola, method.confidence());
    }

    /** Returns the estimates, or null if the response does not rise with the addition. */
    static @Nullable Estimates of(Series series, @Nullable AdditionLine line, AnalyteMethod method) {
        if (line == null || !line.rises(Math.min(method.alpha(), 1 - method.confidence()))) {
            return null;
        }
        return new Estimates(series, line, new PairMatrix(series), method);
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

    public @Nullable Estimate by(AdditionKeys.Estimator estimator) {
        return switch (estimator) {
            case REGRESSION -> regression;
            case QUADRATIC -> quadratic;
            case PAIRWISE -> pairwise;
        };
    }

    int degreesOfFreedom(AdditionKeys.Estimator estimator) {
        return series.size() - (estimator == AdditionKeys.Estimator.QUADRATIC ? 3 : 2);
    }
}
