package org.quantlims.api.order;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One test that a LIMS has ordered on one specimen. Immutable. */
public final class Order {
    private final String sample;
    private final @Nullable String code;
    private final @Nullable String number;
    private final @Nullable String patient;
    private final @Nullable LocalDateTime collected;
    private final boolean cancelled;
    private final @Nullable String specimen;
    private final Map<String, String> references;

    private Order(Builder builder) {
        sample = builder.sample;
        code = builder.code;
        number = builder.number;
        patient = builder.patient;
        collected = builder.collected;
        cancelled = builder.cancelled;
        specimen = builder.specimen;
        references = builder.references;
    }

    /** Starts an open order of one test, by the code that the configuration gives its analyte. */
    public static Builder ofTest(String sample, String code) {
        return new Builder(sample, requireNonNull(code));
    }

    /** Starts an open order of every analyte. */
    public static Builder ofEveryTest(String sample) {
        return new Builder(sample, null);
    }

    /** Returns the sample's name, exactly as it was asked for. */
    public String sample() {
        return sample;
    }

    /** Returns the test's code; null if every analyte is ordered. */
    public @Nullable String code() {
        return code;
    }

    /** Returns the order's number in the LIMS, if it has one. */
    public @Nullable String number() {
        return number;
    }

    /** Returns the patient's id in the LIMS, if there is one. */
    public @Nullable String patient() {
        return patient;
    }

    /** Returns the lab's local time at which the specimen was collected, if it is known. */
    public @Nullable LocalDateTime collected() {
        return collected;
    }

    /** Returns whether the order was revoked, or entered in error. A completed order is not cancelled. */
    public boolean cancelled() {
        return cancelled;
    }

    /** Returns the LIMS's own id of the specimen, if it has one. Results are held if two specimens share a sample's name. */
    public @Nullable String specimen() {
        return specimen;
    }

    /**
     * Returns what a delivery to the same LIMS needs to link a result to this order. The service does not read it, and hands it on as
     * {@link org.quantlims.api.delivery.Observation#references}.
     */
    public Map<String, String> references() {
        return references;
    }

    /** Collects an order. */
    public static final class Builder {
        private final String sample;
        private final @Nullable String code;
        private @Nullable String number;
        private @Nullable String patient;
        private @Nullable LocalDateTime collected;
        private boolean cancelled;
        private @Nullable String specimen;
        private Map<String, String> references = Map.of();

        private Builder(String sample, @Nullable String code) {
            this.sample = requireNonNull(sample);
            this.code = code;
        }

        /** Sets {@link Order#number}. */
        public Builder number(@Nullable String number) {
            this.number = number;
            return this;
        }

        /** Sets {@link Order#patient}. */
        public Builder patient(@Nullable String patient) {
            this.patient = patient;
            return this;
        }

        /** Sets {@link Order#collected}. */
        public Builder collected(@Nullable LocalDateTime collected) {
            this.collected = collected;
            return this;
        }

        /** Sets {@link Order#cancelled}. */
        public Builder cancelled(boolean cancelled) {
            this.cancelled = cancelled;
            return this;
        }

        /** Sets {@link Order#specimen}. */
        public Builder specimen(@Nullable String specimen) {
            this.specimen = specimen;
            return this;
        }

        /** Sets {@link Order#references}. */
        public Builder references(Map<String, String> references) {
            this.references = Map.copyOf(references);
            return this;
        }

        /** Returns the order. */
        public Order build() {
            return new Order(this);
        }
    }
}
