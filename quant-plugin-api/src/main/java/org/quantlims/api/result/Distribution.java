package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sample of values against the normal distribution of its own mean and SD, before any exclusion.
 *
 * @param steps for Kolmogorov's test, each value with the share of values up to it, marked if excluded; else empty
 * @param normal for Kolmogorov's test, points of the normal distribution function; else empty
 * @param classes for Pearson's test, its classes; else empty
 */
public record Distribution(List<Point> steps, List<Point> normal, List<Bin> classes) {
    /** Copies the lists. */
    public Distribution {
        steps = List.copyOf(steps);
        normal = List.copyOf(normal);
        classes = List.copyOf(classes);
    }

    /**
     * One of Pearson's classes of equal probability.
     *
     * @param low its lower bound; null for the first
     * @param high its upper bound; null for the last
     * @param observed the number of values in it
     * @param expected the number that the normal distribution puts there
     */
    public record Bin(@Nullable Double low, @Nullable Double high, int observed, double expected) {}
}
