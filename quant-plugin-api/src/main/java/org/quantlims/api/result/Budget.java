package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An uncertainty budget of relative terms.
 *
 * @param combined the combined standard uncertainty, in the result's unit
 * @param expanded U, the combined uncertainty times the coverage factor
 * @param relativeExpanded U in per cent of the result
 * @param coverageFactor k
 * @param degreesOfFreedom the effective degrees of freedom; null if infinite
 * @param components the terms, the measurement's own first
 * @param target the largest acceptable relative U in per cent, if the method has one
 * @param withinTarget whether U meets it
 * @param publishedSum on request, Melnikova's root sum of squares, which mixes units and is not an uncertainty
 * @param monteCarlo on request, the check by simulation
 */
public record Budget(
        double combined,
        double expanded,
        double relativeExpanded,
        double coverageFactor,
        @Nullable Double degreesOfFreedom,
        List<Component> components,
        @Nullable Double target,
        @Nullable Boolean withinTarget,
        @Nullable Double publishedSum,
        @Nullable MonteCarlo monteCarlo) {
    /** Copies the list. */
    public Budget {
        components = List.copyOf(components);
    }

    /**
     * One term of a budget.
     *
     * @param name its name; the measurement's own is {@code measurement}
     * @param value the quantity that it is the uncertainty of
     * @param unit that quantity's unit
     * @param standard its standard uncertainty
     * @param relative the standard uncertainty over the value, as a fraction
     * @param share its fraction of the combined variance
     * @param degreesOfFreedom its degrees of freedom; null if infinite
     */
    public record Component(
            String name,
            double value,
            @Nullable String unit,
            double standard,
            double relative,
            double share,
            @Nullable Double degreesOfFreedom) {}

    /**
     * The budget propagated by simulation, after JCGM 101.
     *
     * @param trials the number of draws
     * @param seed the seed that repeats them
     * @param sd the standard deviation of the draws
     * @param interval the interval that holds the same share of draws as ± U claims
     * @param tolerance how far each end may lie from that of ± U
     * @param agrees whether both ends do, so that the first-order interval holds
     */
    public record MonteCarlo(int trials, long seed, double sd, Interval interval, double tolerance, boolean agrees) {}
}
