package org.quantlims.core.internal.outcome;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.AssayKeys;

/**
 * The rounding that {@code report} fixes: half up, once, from the unrounded value.
 *
 * @param count the number of decimals, or of significant digits
 */
record FixedRounding(int count, boolean significant) {
    static @Nullable FixedRounding of(AnalyteMethod method) {
        Integer decimals = method.find(AssayKeys.DECIMALS);
        if (decimals != null) {
            return new FixedRounding(decimals, false);
        }
        Integer digits = method.find(AssayKeys.DIGITS);
        return digits == null ? null : new FixedRounding(digits, true);
    }

    /** Returns the number with its trailing zeros, so that its scale is the decimal place. */
    BigDecimal round(double value, RoundingMode mode) {
        BigDecimal number = Rounding.trusted(value);
        if (!significant) {
            return number.setScale(count, mode);
        }
        BigDecimal rounded = number.round(new MathContext(count, mode));
        return rounded.setScale(rounded.scale() + count - rounded.precision(), RoundingMode.UNNECESSARY);
    }

    int places(double value) {
        return round(value, RoundingMode.HALF_UP).scale();
    }

    /** Returns {@code 99.6 ± 0.8}. The half-width is at least one in the last place, since ± 0 would claim too much. */
    String value(double value, @Nullable Interval interval) {
        BigDecimal rounded = round(value, RoundingMode.HALF_UP);
        if (interval == null) {
            return rounded.toPlainString();
        }
        int places = rounded.scale();
        BigDecimal below =
                at(value - interval.low(), places, RoundingMode.HALF_UP).max(rounded.ulp());
        BigDecimal above =
                at(interval.high() - value, places, RoundingMode.HALF_UP).max(rounded.ulp());
        if (below.compareTo(above) == 0) {
            return rounded.toPlainString() + " ± " + above.toPlainString();
        }
        return rounded.toPlainString() + " ("
                + at(interval.low(), places, RoundingMode.FLOOR).toPlainString() + " to "
                + at(interval.high(), places, RoundingMode.CEILING).toPlainString() + ")";
    }

    /** Rounds a bound outwards, so that the claim stays true. */
    String bound(Result.Qualifier side, double limit) {
        return side.symbol()
                + round(limit, side == Result.Qualifier.BELOW ? RoundingMode.CEILING : RoundingMode.FLOOR)
                        .toPlainString();
    }

    private static BigDecimal at(double value, int places, RoundingMode mode) {
        return Rounding.trusted(value).setScale(places, mode);
    }
}
