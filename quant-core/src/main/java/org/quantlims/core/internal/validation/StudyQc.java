package org.quantlims.core.internal.validation;

import org.jspecify.annotations.Nullable;

/**
 * A QC injection, as a validation needs it.
 *
 * @param row its place in its run
 * @param found its concentration; null if it gave none
 * @param accuracy as its run judged it, in per cent; null with no value or no nominal value
 * @param endogenous what its matrix held before the spike, if that is known
 * @param place where it lies in the range
 * @param excluded the analyst's reason for leaving it out
 * @param allowed the method's {@code checks.qc}
 */
record StudyQc(
        int row,
        String sample,
        Kind kind,
        boolean diluted,
        @Nullable Double found,
        @Nullable Double accuracy,
        @Nullable Double endogenous,
        InRange place,
        @Nullable String excluded,
        double allowed) {
    /** Only an unspiked QC is below the range. It is a blank in all but name, and has no precision to judge. */
    enum InRange {
        BELOW,
        LOWEST,
        HIGHER
    }

    /** What the QCs of a group share. */
    record Kind(@Nullable String experiment, double nominal) {}

    /** Returns this QC by ICH M10's formula for an endogenous analyte: 100·(found − endogenous)/spike. */
    StudyQc withEndogenous(double level) {
        return found == null || kind.nominal == 0
                ? this
                : new StudyQc(
                        row,
                        sample,
                        kind,
                        diluted,
                        found,
                        100 * (found - level) / kind.nominal,
                        level,
                        InRange.HIGHER,
                        excluded,
                        allowed);
    }

    /** ICH M10's wider limit at the lowest standard goes with its 15 %, and not with a limit of the lab's own. */
    double tolerance() {
        return place == InRange.LOWEST && allowed == 15 ? 20 : allowed;
    }
}
