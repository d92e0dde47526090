package org.quantlims.core.internal.outcome;

import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Specification;

/** Decides whether a result meets its specification: by simple acceptance, or with a guard band of U. */
record DecisionRule(Specification limits, @Nullable FixedRounding rounding) {
    Conformity ofValue(double value, @Nullable Interval interval) {
        if (limits.rule() == Specification.Rule.SIMPLE) {
            double judged = judged(value, RoundingMode.HALF_UP);
            return ofRange(judged, judged);
        }
        return interval == null ? Conformity.UNDECIDED : ofRange(exact(interval.low()), exact(interval.high()));
    }

    /** Judges a value that has no interval of its own, under either rule. */
    boolean isOutside(double value) {
        double judged = judged(value, RoundingMode.HALF_UP);
        return ofRange(judged, judged) == Conformity.FAILS;
    }

    /** A bound does not allow its own limit, so {@code <95} fails a lower limit of 95. No content is below zero. */
    Conformity ofBound(Result.Qualifier side, double limit) {
        boolean rounds = rounding != null && limits.rule() == Specification.Rule.SIMPLE;
        if (side == Result.Qualifier.BELOW) {
            return ofRange(0, rounds ? judged(limit, RoundingMode.HALF_DOWN) : Math.nextDown(exact(limit)));
        }
        return ofRange(
                rounds ? judged(limit, RoundingMode.HALF_UP) : Math.nextUp(exact(limit)), Double.POSITIVE_INFINITY);
    }

    private Conformity ofRange(double least, double most) {
        double low = Objects.requireNonNullElse(limits.low(), Double.NEGATIVE_INFINITY);
        double high = Objects.requireNonNullElse(limits.high(), Double.POSITIVE_INFINITY);
        if (most < low || least > high) {
            return Conformity.FAILS;
        }
        return least >= low && most <= high ? Conformity.CONFORMS : Conformity.UNDECIDED;
    }

    private double judged(double value, RoundingMode mode) {
        return rounding == null ? exact(value) : rounding.round(value, mode).doubleValue();
    }

    /** Drops the error of binary arithmetic, which must not carry a value across its limit. */
    private static double exact(double value) {
        return Rounding.trusted(value).doubleValue();
    }
}
