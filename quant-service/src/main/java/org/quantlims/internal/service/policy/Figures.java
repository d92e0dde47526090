package org.quantlims.internal.service.policy;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Result;

/**
 * The numbers of a result, rounded as they are reported. The store keeps them as they are declared here.
 *
 * @param number the value, or the limit if there is a qualifier; null if the result failed
 * @param uncertainty U, if there is a budget
 */
public record Figures(
        Result.@Nullable Qualifier qualifier,
        @Nullable String number,
        @Nullable String unit,
        @Nullable String low,
        @Nullable String high,
        @Nullable String uncertainty) {
    public static final Figures FAILED = new Figures(null, null, null, null, null, null);

    /** Returns the result for a person, as in {@code <0.050 ng/mL}. */
    public String shown() {
        if (number == null) {
            return "failed";
        }
        return (qualifier == null ? "" : qualifier.symbol()) + number + (unit == null ? "" : " " + unit);
    }

    /** Returns whether this has a value or limit, and the other does not say the same. */
    public boolean isOtherThan(Figures other) {
        return number != null && !equals(other);
    }

    /** Returns whether the two have the same value or limit, whatever their intervals are. */
    boolean hasValueOf(Figures other) {
        return qualifier == other.qualifier && Objects.equals(number, other.number) && Objects.equals(unit, other.unit);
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
