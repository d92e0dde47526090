package org.quantlims.core.internal.addition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.Median;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.outcome.Rounding;

/**
 * Finds the series that gives the narrowest interval for its length, under proportional noise. Portions with no
 * addition and with the largest one narrow it most. One portion goes between them, so that a bend can show.
 */
public final class SeriesPlanner {
    private static final int MOST_INJECTIONS = 30;

    /** Additions beyond so many times the level narrow nothing. */
    private static final double HIGHEST = 100;

    /** The middle addition stays well under the ten times the level at which the result would be flagged. */
    private static final double HIGHEST_MIDDLE = 5;

    private static final double CONFIDENCE = 0.95;

    private final double expected;
    private final double rsd;
    private final double top;
    private final int series;

    /**
     * A series to pipette.
     *
     * @param halfWidth in per cent of the level; infinite if the interval has no bounds
     */
    public record Design(List<Double> additions, double halfWidth) {}

    /** Plans for a level, an RSD in per cent, the largest addition allowed, and so many series that share their noise. */
    public SeriesPlanner(double expected, double rsd, double maxAdded, int series) {
        this.expected = expected;
        this.rsd = rsd / 100;
        this.top = Math.min(maxAdded, Rounding.nominal(HIGHEST * expected));
        this.series = series;
    }

    /** Returns the shortest series whose half-width is within the target, or else the best of the longest. */
    public Design shortest(double target) {
        // Samples that are alike show which share of the noise is proportional only by a second unspiked portion.
        int unspiked = series > 1 ? 2 : 1;
        for (int count = unspiked + 2; ; count++) {
            int injections = count;
            Design best = IntStream.rangeClosed(unspiked, injections - 2)
                    .mapToObj(zeros -> design(zeros, injections))
                    .min(Comparator.comparingDouble(Design::halfWidth))
                    .orElseThrow();
            if (best.halfWidth <= target || count == MOST_INJECTIONS) {
                return best;
            }
        }
    }

    private Design design(int zeros, int injections) {
        double[] added = new double[injections];
        added[zeros] = Rounding.nominal(Math.min(top / 2, HIGHEST_MIDDLE * expected));
        Arrays.fill(added, zeros + 1, injections, top);
        double[] response =
                Arrays.stream(added).map(amount -> 1 + amount / expected).toArray();
        AdditionLine line = AdditionLine.fit(added, response, AdditionKeys.Noise.PROPORTIONAL);
        SharedNoise noise = noise(added, response);
        Interval interval = line == null || noise == null || !line.pointsUp()
                ? null
                : Extrapolation.ofLine(line.with(noise), CONFIDENCE).interval();
        return new Design(
                Arrays.stream(added).boxed().toList(),
                interval == null ? Double.POSITIVE_INFINITY : 50 * (interval.high() - interval.low()) / expected);
    }

    /** Returns the noise as a run would find it whose residuals were just as expected; null if it would not be pooled. */
    private @Nullable SharedNoise noise(double[] added, double[] response) {
        int df = added.length - 2;
        if (series == 1) {
            return SharedNoise.of(new AdditionKeys.Repeatability(100 * rsd, df));
        }
        if (series * df < NoisePool.FEWEST_DEGREES) {
            return null;
        }
        NoiseLikelihood likelihood = new NoiseLikelihood(Median.of(Arrays.stream(response)));
        likelihood.add(
                added,
                response,
                false,
                series,
                (design, weights) -> IntStream.range(0, added.length)
                        .mapToDouble(
                                i -> weights[i] * Math.pow(rsd * response[i], 2) * (1 - design.influence(i, added[i])))
                        .sum());
        return likelihood.average();
    }
}
