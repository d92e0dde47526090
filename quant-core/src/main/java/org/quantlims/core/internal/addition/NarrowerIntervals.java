package org.quantlims.core.internal.addition;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Student;

/** Finds the keys that would narrow an analyte's intervals by a third or more, from a sample of its series. */
public final class NarrowerIntervals {
    private static final double NARROWER = 2.0 / 3;
    private static final int MOST_SERIES = 30;

    /** Longer series know their own noise well enough that a pool gains them less than a third. */
    private static final int MOST_POINTS = 5;

    private static final String POOLED = "addition.noise: run";
    private static final String LINE = "addition.estimator: regression";

    private NarrowerIntervals() {}

    /** Returns the fewest keys that would narrow them that much; none if no key would. */
    public static List<String> keys(List<QuantifiedSeries> all, AnalyteMethod method) {
        AdditionKeys.Estimator estimator = method.get(AdditionKeys.ESTIMATOR);
        if (estimator == AdditionKeys.Estimator.QUADRATIC) {
            // A parabola is chosen because the response bends, and a line's narrower interval would be wrong.
            return List.of();
        }
        ResponseScale responses = all.get(0).estimates().series.responses;
        List<Estimates> sample = all.stream()
                .map(QuantifiedSeries::estimates)
                .filter(each -> each.line.hasNoise() && each.series.responses == responses)
                .sorted(Comparator.comparingDouble(each -> each.regression.value()))
                .toList();
        int step = (sample.size() + MOST_SERIES - 1) / MOST_SERIES;
        List<Estimates> some = IntStream.range(0, sample.size())
                .filter(i -> i % step == 0)
                .mapToObj(sample::get)
                .toList();
        double now = width(some, estimator, null, method);
        if (!(now > 0)) {
            return List.of();
        }
        SharedNoise pool =
                AdditionKeys.sharesNoise(method) || some.stream().allMatch(each -> each.series.size() > MOST_POINTS)
                        ? null
                        : NoisePool.of(some.stream().map(each -> each.line).toList(), false)
                                .noise();
        double byLine = width(some, AdditionKeys.Estimator.REGRESSION, pool, method);
        if (byLine > NARROWER * now) {
            return List.of();
        }
        if (pool == null) {
            return List.of(LINE);
        }
        return width(some, estimator, pool, method) <= NARROWER * now ? List.of(POOLED) : List.of(POOLED, LINE);
    }

    /** Returns the sum of the first-order half-widths, each over its series' span. */
    private static double width(
            List<Estimates> some, AdditionKeys.Estimator estimator, @Nullable SharedNoise pool, AnalyteMethod method) {
        double sum = 0;
        for (Estimates each : some) {
            double[] gradient = each.gradientOf(estimator);
            AdditionLine line = each.line.with(pool);
            sum += Student.twoSided(method.confidence(), line.degreesOfFreedom(gradient))
                    * line.propagate(gradient)
                    / each.series.largestAddition();
        }
        return sum;
    }
}
