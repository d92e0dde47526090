package org.quantlims.api.delivery;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;

/**
 * One result that is cleared to leave. Its numbers are rounded as they are to be signed: write them with
 * {@link BigDecimal#toPlainString}, which keeps trailing zeros and uses no exponent. Immutable.
 */
public final class Observation {
    /** How a result relates to what the receiver already has. */
    public enum Standing {
        /** The first final result for its sample and code. */
        FINAL,
        /** It has warnings, and nobody has released it yet. */
        PRELIMINARY,
        /** It replaces a final result that went before. */
        CORRECTED
    }

    private final String sample;
    private final String analyte;
    private final String code;
    private final BigDecimal number;
    private final Result.@Nullable Qualifier qualifier;
    private final @Nullable String unit;
    private final Standing standing;
    private final Result.@Nullable Technique technique;
    private final @Nullable BigDecimal low;
    private final @Nullable BigDecimal high;
    private final @Nullable BigDecimal confidence;
    private final @Nullable BigDecimal uncertainty;
    private final @Nullable BigDecimal coverageFactor;
    private final List<Flag> flags;
    private final @Nullable String patient;
    private final @Nullable String order;
    private final @Nullable LocalDateTime collected;
    private final @Nullable LocalDateTime acquired;
    private final boolean withdrawn;
    private final boolean partial;
    private final Map<String, String> references;
    private final List<Observation> sentBefore;
    private final boolean repeated;
    private final @Nullable String control;

    private Observation(Builder builder) {
        sample = builder.sample;
        analyte = builder.analyte;
        code = builder.code;
        number = builder.number;
        qualifier = builder.qualifier;
        unit = builder.unit;
        standing = builder.standing;
        technique = builder.technique;
        low = builder.low;
        high = builder.high;
        confidence = builder.confidence;
        uncertainty = builder.uncertainty;
        coverageFactor = builder.coverageFactor;
        flags = builder.flags;
        patient = builder.patient;
        order = builder.order;
        collected = builder.collected;
        acquired = builder.acquired;
        withdrawn = builder.withdrawn;
        partial = builder.partial;
        references = builder.references;
        sentBefore = builder.sentBefore;
        repeated = builder.repeated;
        control = builder.control;
    }

    /** Starts a final result. The service builds these; a plugin does so only in its tests. */
    public static Builder builder(String sample, String analyte, String code, BigDecimal number) {
        return new Builder(sample, analyte, code, number);
    }

    /** Returns the sample's name. It has no control characters, but may hold any delimiter. */
    public String sample() {
        return sample;
    }

    /** Returns the analyte's name in Quant. */
    public String analyte() {
        return analyte;
    }

    /** Returns the receiver's code for the analyte. */
    public String code() {
        return code;
    }

    /** Returns the value; or the limit, if there is a {@link #qualifier}. */
    public BigDecimal number() {
        return number;
    }

    /** Returns the side of the number on which the result lies; null if the number is the result. */
    public Result.@Nullable Qualifier qualifier() {
        return qualifier;
    }

    /** Returns the qualifier and the number together, as in {@code 12.40} or {@code <0.050}. */
    public String text() {
        return (qualifier == null ? "" : qualifier.symbol()) + number.toPlainString();
    }

    /** Returns the unit, as the configuration spells it or else as the input does; null if there is none. */
    public @Nullable String unit() {
        return unit;
    }

    /** Returns how the result relates to what the receiver already has. */
    public Standing standing() {
        return standing;
    }

    /** Returns how it was measured, if that is known. */
    public Result.@Nullable Technique technique() {
        return technique;
    }

    /** Returns the lower end of the interval, if there is one. */
    public @Nullable BigDecimal low() {
        return low;
    }

    /** Returns the upper end of the interval, if there is one. */
    public @Nullable BigDecimal high() {
        return high;
    }

    /** Returns the confidence level of the interval in per cent, if that is known. */
    public @Nullable BigDecimal confidence() {
        return confidence;
    }

    /** Returns the expanded uncertainty U in the result's unit, if the method has a budget. */
    public @Nullable BigDecimal uncertainty() {
        return uncertainty;
    }

    /** Returns the coverage factor k of the {@link #uncertainty}, if there is one. */
    public @Nullable BigDecimal coverageFactor() {
        return coverageFactor;
    }

    /** Returns the notes, and the warnings of a result that is preliminary or that a person released. */
    public List<Flag> flags() {
        return flags;
    }

    /** Returns the patient's id in the LIMS, if a sheet or an order gave it. It has no control characters. */
    public @Nullable String patient() {
        return patient;
    }

    /** Returns the order's number in the LIMS, if known. It has no control characters, and may differ within a sample. */
    public @Nullable String order() {
        return order;
    }

    /** Returns the local time at which the sample was collected, if a sheet or an order gave it. */
    public @Nullable LocalDateTime collected() {
        return collected;
    }

    /** Returns the local time of the last injection behind the result, if it is known. */
    public @Nullable LocalDateTime acquired() {
        return acquired;
    }

    /** Returns whether this result went before, and is now said to be wrong; see {@link Delivery#carriesWithdrawals}. */
    public boolean withdrawn() {
        return withdrawn;
    }

    /** Returns whether other results of the sample are still held; see {@link Delivery#reportsWholeSamples}. */
    public boolean partial() {
        return partial;
    }

    /** Returns the {@linkplain org.quantlims.api.order.Order#references references} of its order; none if no source of orders gave one. */
    public Map<String, String> references() {
        return references;
    }

    /**
     * Returns what the receiver may have from this service for the same sample and code, oldest first: the last result or withdrawal
     * that it accepted, and those that were on their way when this message was made. If it has anything else, a person has changed the
     * result there; see {@link Answer#conflict}. These have only their figures, unit and standing, and whether they were withdrawn.
     */
    public List<Observation> sentBefore() {
        return sentBefore;
    }

    /** Returns whether the receiver has accepted this very result, which is here only because the message is a whole report. */
    public boolean repeated() {
        return repeated;
    }

    /**
     * Returns the control's name if this is a result of a control, or else null; see {@link Delivery#sendsControls}. A control is
     * measured in every run, so {@link #sample} is then a name for this one measurement of it.
     */
    public @Nullable String control() {
        return control;
    }

    /** Collects an observation. */
    public static final class Builder {
        private final String sample;
        private final String analyte;
        private final String code;
        private final BigDecimal number;
        private Result.@Nullable Qualifier qualifier;
        private @Nullable String unit;
        private Standing standing = Standing.FINAL;
        private Result.@Nullable Technique technique;
        private @Nullable BigDecimal low;
        private @Nullable BigDecimal high;
        private @Nullable BigDecimal confidence;
        private @Nullable BigDecimal uncertainty;
        private @Nullable BigDecimal coverageFactor;
        private List<Flag> flags = List.of();
        private @Nullable String patient;
        private @Nullable String order;
        private @Nullable LocalDateTime collected;
        private @Nullable LocalDateTime acquired;
        private boolean withdrawn;
        private boolean partial;
        private Map<String, String> references = Map.of();
        private List<Observation> sentBefore = List.of();
        private boolean repeated;
        private @Nullable String control;

        private Builder(String sample, String analyte, String code, BigDecimal number) {
            this.sample = requireNonNull(sample);
            this.analyte = requireNonNull(analyte);
            this.code = requireNonNull(code);
            this.number = requireNonNull(number);
        }

        /** Makes the number a limit. */
        public Builder qualifier(Result.@Nullable Qualifier qualifier) {
            this.qualifier = qualifier;
            return this;
        }

        /** Sets the unit. */
        public Builder unit(@Nullable String unit) {
            this.unit = unit;
            return this;
        }

        /** Sets the standing. */
        public Builder standing(Standing standing) {
            this.standing = standing;
            return this;
        }

        /** Sets how it was measured. */
        public Builder technique(Result.Technique technique) {
            this.technique = technique;
            return this;
        }

        /** Sets the interval. */
        public Builder interval(BigDecimal low, BigDecimal high) {
            this.low = low;
            this.high = high;
            return this;
        }

        /** Sets {@link Observation#confidence}. */
        public Builder confidence(@Nullable BigDecimal confidence) {
            this.confidence = confidence;
            return this;
        }

        /** Sets the expanded uncertainty and its coverage factor. */
        public Builder uncertainty(BigDecimal uncertainty, BigDecimal coverageFactor) {
            this.uncertainty = uncertainty;
            this.coverageFactor = coverageFactor;
            return this;
        }

        /** Sets the flags. */
        public Builder flags(List<Flag> flags) {
            this.flags = List.copyOf(flags);
            return this;
        }

        /** Sets {@link Observation#patient}. */
        public Builder patient(@Nullable String patient) {
            this.patient = patient;
            return this;
        }

        /** Sets {@link Observation#order}. */
        public Builder order(@Nullable String order) {
            this.order = order;
            return this;
        }

        /** Sets {@link Observation#collected}. */
        public Builder collected(@Nullable LocalDateTime collected) {
            this.collected = collected;
            return this;
        }

        /** Sets {@link Observation#acquired}. */
        public Builder acquired(@Nullable LocalDateTime acquired) {
            this.acquired = acquired;
            return this;
        }

        /** Sets {@link Observation#withdrawn}. */
        public Builder withdrawn(boolean withdrawn) {
            this.withdrawn = withdrawn;
            return this;
        }

        /** Sets {@link Observation#partial}. */
        public Builder partial(boolean partial) {
            this.partial = partial;
            return this;
        }

        /** Sets {@link Observation#references}. */
        public Builder references(Map<String, String> references) {
            this.references = Map.copyOf(references);
            return this;
        }

        /** Sets {@link Observation#sentBefore}. */
        public Builder sentBefore(List<Observation> sentBefore) {
            this.sentBefore = List.copyOf(sentBefore);
            return this;
        }

        /** Sets {@link Observation#repeated}. */
        public Builder repeated(boolean repeated) {
            this.repeated = repeated;
            return this;
        }

        /** Sets {@link Observation#control}. */
        public Builder control(@Nullable String control) {
            this.control = control;
            return this;
        }

        /** Returns the observation. */
        public Observation build() {
            return new Observation(this);
        }
    }
}
