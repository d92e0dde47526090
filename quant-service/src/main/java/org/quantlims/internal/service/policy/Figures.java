package org.quantlims.internal.service.policy;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Units;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Result;
import org.quantlims.internal.service.config.Destination;

/**
 * The numbers of a result, rounded as they are reported. The store keeps them as they are declared here.
 *
 * @param number the value, or the limit if there is a qualifier; null if the result failed
 * @param uncertainty U, if there is a budget
 * @param conformity the decision on a specification. It counts as a figure, so that its change is never taken for a repeat.
 */
public record Figures(
        Result.@Nullable Qualifier qualifier,
        @Nullable String number,
        @Nullable String unit,
        @Nullable String low,
        @Nullable String high,
        @Nullable String uncertainty,
        @Nullable Conformity conformity) {
    public static final Figures FAILED = new Figures(null, null, null, null, null, null);

    /** Makes the figures of a result that is held to no specification. */
    public Figures(
            Result.@Nullable Qualifier qualifier,
            @Nullable String number,
            @Nullable String unit,
            @Nullable String low,
            @Nullable String high,
            @Nullable String uncertainty) {
        this(qualifier, number, unit, low, high, uncertainty, null);
    }

    /** Returns what follows a result's unit for a person: its conformity, if it has one. */
    public static String suffix(@Nullable Conformity conformity) {
        return conformity == null ? "" : ", " + conformity.key();
    }

    /** Returns the result for a person, as in {@code <0.050 ng/mL}. */
    public String shown() {
        if (number == null) {
            return "failed";
        }
        return (qualifier == null ? "" : qualifier.symbol())
                + number
                + (unit == null ? "" : " " + unit)
                + suffix(conformity);
    }

    /** Starts what a delivery is given. A result that went before keeps its code and unit, whatever is configured now. */
    Observation.Builder observation(String sample, String analyte, String code, Destination to) {
        String configured = to.units().get(analyte);
        Observation.Builder builder = Observation.builder(sample, analyte, code, new BigDecimal(requireNonNull(number)))
                .qualifier(qualifier)
                .unit(configured != null && unit != null && Units.same(configured, unit) ? configured : unit);
        return low == null || high == null ? builder : builder.interval(new BigDecimal(low), new BigDecimal(high));
    }

    /** Returns whether this has a value or limit, and the other does not say the same. */
    public boolean isOtherThan(Figures other) {
        return number != null && !equals(other);
    }

    /** Returns whether the two have the same value or limit, whatever their intervals are. */
    boolean hasValueOf(Figures other) {
        return qualifier == other.qualifier
                && Objects.equals(number, other.number)
                && Objects.equals(unit, other.unit)
                && conformity == other.conformity;
    }

    /** Returns whether something would be lost if a bound replaced this. Nothing is lost if the new bound is as close. */
    boolean saysMoreThan(Figures bound) {
        if (number == null || qualifier != bound.qualifier) {
            return number != null;
        }
        int order = new BigDecimal(number).compareTo(new BigDecimal(requireNonNull(bound.number)));
        return !Objects.equals(unit, bound.unit) || (qualifier == Result.Qualifier.BELOW ? order < 0 : order > 0);
    }
}
