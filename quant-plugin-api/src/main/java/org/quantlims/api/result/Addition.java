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
        AdditionDetail detail) {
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
