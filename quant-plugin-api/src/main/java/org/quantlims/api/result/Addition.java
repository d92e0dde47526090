package org.quantlims.api.result;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;

/**
 * The figures of a standard-addition series, in the diluted portion that was spiked: the dilution is not applied.
 *
 * @param estimator which estimate is reported: {@code pairwise}, {@code regression} or {@code quadratic}
 * @param injections the number of injections used
 * @param pairwise the published statistics of the pair values
 * @param propagated their mean, with the SD and interval propagated from the injections
 * @param regression the extrapolated line, with Fieller's interval
 * @param quadratic the extrapolated parabola
 * @param recovery the recovery, if the batch has standards of the analyte
 * @param suspect an injection that lies off the line
 * @param detail the matrices and the points to draw
 * @param vials the number of points, where re-injections of a vial were averaged; otherwise null
 * @param spikeVolumes whether the responses were multiplied by the final volume over the sample's
 * @param noise the noise behind the intervals, where it is not the series' own
 * @param parallelism the slope over that of the analyte's curve, if the batch has one on the same response
 */
public record Addition(
        String estimator,
        int injections,
        Summary pairwise,
        Estimate propagated,
        Estimate regression,
        @Nullable Estimate quadratic,
        @Nullable Recovery recovery,
        @Nullable Suspect suspect,
        AdditionDetail detail,
        @Since("1.1.0") @Nullable Integer vials,
        @Since("1.1.0") boolean spikeVolumes,
        @Since("1.1.0") @Nullable Noise noise,
        @Since("1.1.0") @Nullable Parallelism parallelism) {
    /** Makes the figures of a series of independent injections, with its own noise and no curve beside it. */
    public Addition(
            String estimator,
            int injections,
            Summary pairwise,
            Estimate propagated,
            Estimate regression,
            @Nullable Estimate quadratic,
            @Nullable Recovery recovery,
            @Nullable Suspect suspect,
            AdditionDetail detail) {
        this(
                estimator,
                injections,
                pairwise,
                propagated,
                regression,
                quadratic,
                recovery,
                suspect,
                detail,
                null,
                false,
                null,
                null);
    }

    /**
     * Noise that series share. An injection with the response S has the SD √(sd² + (rsd·S/100)²).
     *
     * @param source {@code run} if it was pooled, or {@code stated} if the method gives it
     * @param sd its constant part, in units of the response
     * @param rsd its proportional part, in per cent
     * @param degreesOfFreedom those of the pool; a result has fewer where the split between the parts is uncertain
     * @param series how many series gave their residuals to the pool
     */
    public record Noise(String source, double sd, double rsd, int degreesOfFreedom, int series) {}

    /**
     * The series' slope over the curve's, which is 1 if the standards' matrix stands in well for the sample's.
     *
     * @param value that ratio
     * @param interval Fieller's interval; null with no degrees of freedom, or if it has no bounds
     */
    public record Parallelism(double value, @Nullable Interval interval) {}

    /**
     * The share of the analyte's signal that survives preparation and matrix, as a fraction.
     *
     * @param summary the published statistics of the recovery matrix
     * @param rowMeans the same of its row means
     * @param interval the interval propagated from the injections; null with no degrees of freedom
     */
    public record Recovery(
            Summary summary, Summary rowMeans, @Nullable Interval interval) {}

    /**
     * An injection that lies off the line through the others.
     *
     * @param peak the injection's peak
     * @param statistic its externally studentized residual, without sign; null if the others fit exactly
     * @param critical the critical value that this exceeded
     * @param valueWithout the estimate without it; null if the others give none
     * @param excluded whether it was left out of all other figures
     */
    public record Suspect(
            Peak peak,
            @Nullable Double statistic,
            double critical,
            @Nullable Double valueWithout,
            boolean excluded) {}
}
