package org.quantlims.api.result;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One concentration, content, sum or ratio. It is quantified (it has a value), qualified (a qualifier and a limit) or
 * failed (neither).
 *
 * @param sample the sample's name
 * @param sampleNamed false if that name is only its file's
 * @param analyte the analyte's name, or that of the sum or ratio
 * @param technique how it was measured
 * @param dilution the factor that the value, estimate, SD, interval, limit and budget already include
 * @param preferred whether this is the one result of its sample and analyte to be used
 * @param status the verdict
 * @param flags the findings
 * @param value the result, if quantified
 * @param estimate whatever number was computed, for the analyst's eyes only: never deliver it
 * @param sd the standard deviation of the estimate
 * @param degreesOfFreedom those of the SD; null if there is no SD or they are infinite
 * @param interval the reported interval, if quantified: value ± U where there is a budget
 * @param unit the unit, if the input or the method names one
 * @param qualifier on which side of the limit the result lies, if qualified
 * @param limit the bound, if qualified
 * @param reported the rounded result as it is to be signed, without the unit; null if failed
 * @param addition the figures of a standard addition
 * @param budget the uncertainty budget, if the method asks for one and the result is quantified
 * @param conversion what was applied beside the dilution, if anything
 * @param preparations the separate weighings whose mean it is; empty unless there are several
 * @param decimals the decimal place to which the method fixes the reported value, -1 for tens; null if it does not
 * @param specification the limits that it is held to, if the method has any
 * @param conformity whether it meets them; null if there are none, or it has failed
 */
public record Result(
        String sample,
        boolean sampleNamed,
        String analyte,
        Technique technique,
        double dilution,
        boolean preferred,
        Status status,
        List<Flag> flags,
        @Nullable Double value,
        @Nullable Double estimate,
        @Nullable Double sd,
        @Nullable Double degreesOfFreedom,
        @Nullable Interval interval,
        @Nullable String unit,
        @Nullable Qualifier qualifier,
        @Nullable Double limit,
        @Nullable String reported,
        @Nullable Addition addition,
        @Nullable Budget budget,
        @Since("1.1.0") @Nullable Conversion conversion,
        @Since("1.2.0") List<Preparation> preparations,
        @Since("1.2.0") @Nullable Integer decimals,
        @Since("1.2.0") @Nullable Specification specification,
        @Since("1.2.0") @Nullable Conformity conformity) {
    /** Copies the lists. */
    public Result {
        flags = List.copyOf(flags);
        preparations = List.copyOf(preparations);
    }

    /** Makes a result of one preparation that is held to no specification. */
    public Result(
            String sample,
            boolean sampleNamed,
            String analyte,
            Technique technique,
            double dilution,
            boolean preferred,
            Status status,
            List<Flag> flags,
            @Nullable Double value,
            @Nullable Double estimate,
            @Nullable Double sd,
            @Nullable Double degreesOfFreedom,
            @Nullable Interval interval,
            @Nullable String unit,
            @Nullable Qualifier qualifier,
            @Nullable Double limit,
            @Nullable String reported,
            @Nullable Addition addition,
            @Nullable Budget budget,
            @Nullable Conversion conversion) {
        this(
                sample,
                sampleNamed,
                analyte,
                technique,
                dilution,
                preferred,
                status,
                flags,
                value,
                estimate,
                sd,
                degreesOfFreedom,
                interval,
                unit,
                qualifier,
                limit,
                reported,
                addition,
                budget,
                conversion,
                List.of(),
                null,
                null,
                null);
    }

    /** Makes a result to which only its dilution was applied. */
    public Result(
            String sample,
            boolean sampleNamed,
            String analyte,
            Technique technique,
            double dilution,
            boolean preferred,
            Status status,
            List<Flag> flags,
            @Nullable Double value,
            @Nullable Double estimate,
            @Nullable Double sd,
            @Nullable Double degreesOfFreedom,
            @Nullable Interval interval,
            @Nullable String unit,
            @Nullable Qualifier qualifier,
            @Nullable Double limit,
            @Nullable String reported,
            @Nullable Addition addition,
            @Nullable Budget budget) {
        this(
                sample,
                sampleNamed,
                analyte,
                technique,
                dilution,
                preferred,
                status,
                flags,
                value,
                estimate,
                sd,
                degreesOfFreedom,
                interval,
                unit,
                qualifier,
                limit,
                reported,
                addition,
                budget,
                null);
    }

    /**
     * The way from the concentration that was measured to the result, beside the dilution.
     *
     * @param factor the product of the multiplier, the sample's amounts and the change of unit, as far as they apply
     * @param measuredUnit the unit of the curve, and of the figures of an addition series
     */
    public record Conversion(double factor, @Nullable String measuredUnit) {}

    /** Returns the rounded value or limit as {@link #reported} has it, with no qualifier or interval; null if failed. */
    public @Nullable String reportedNumber() {
        if (reported == null) {
            return null;
        }
        int space = reported.indexOf(' ');
        return reported.substring(qualifier == null ? 0 : 1, space < 0 ? reported.length() : space);
    }

    /** How a result was measured. */
    public enum Technique {
        /** By standard addition. */
        ADDITION,
        /** From a calibration curve. */
        CALIBRATION,
        /** As the ratio of two other results. */
        RATIO,
        /** As the sum of other results. */
        SUM;

        private final String key = name().toLowerCase(Locale.ROOT);

        /** Returns the name in records. */
        public String key() {
            return key;
        }
    }

    /** The side of its limit on which a result lies. */
    public enum Qualifier {
        /** Below the limit. */
        BELOW,
        /** Above the limit. */
        ABOVE;

        /** Returns {@code <} or {@code >}. */
        public String symbol() {
            return this == BELOW ? "<" : ">";
        }
    }
}
