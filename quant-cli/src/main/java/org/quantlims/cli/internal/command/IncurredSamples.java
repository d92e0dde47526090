package org.quantlims.cli.internal.command;

import java.util.List;

/**
 * The verdict of ICH M10 on incurred-sample reanalysis: two thirds of the pairs must lie within ±20 % of their mean.
 *
 * @param within the number of pairs that do
 */
record IncurredSamples(int within, boolean passed) {
    private static final double TOLERANCE = 20;

    static IncurredSamples of(List<Comparison.Pair> pairs) {
        int within = (int) pairs.stream().filter(IncurredSamples::isWithin).count();
        return new IncurredSamples(within, 3L * within >= 2L * pairs.size());
    }

    /** The limit is inclusive, whatever the last digit's rounding. */
    static boolean isWithin(Comparison.Pair pair) {
        return Math.abs(pair.relativeDifference()) <= TOLERANCE * (1 + 1e-9);
    }
}
