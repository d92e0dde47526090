package org.quantlims.core.internal.outcome;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;

/** The text that is signed: the half-width to two significant digits, the value to the same place, in plain decimals. */
public final class Rounding {
    /** Digits beyond these are rounding error, and differ between machines. */
    private static final MathContext TRUSTED = new MathContext(12, RoundingMode.HALF_UP);
    /** Lifts a decimal half, such as 1.005, that binary holds as a little less. */
    private static final double TIE = 1 + 1e-14;

    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};

    private Rounding() {}

    /** Returns {@code 22.1 ± 1.2}, or {@code 17.3 (15.4 to 19.3)}; with no width to go by, four or six digits. */
    public static String value(double value, @Nullable Interval interval) {
        if (interval == null) {
            return plain(trusted(value).round(new MathContext(4)));
        }
        double half = (interval.high() - interval.low()) / 2;
        if (half <= 1e-11 * Math.abs(value)) {
            return plain(trusted(value).round(new MathContext(6)));
        }
        int places = 1 - (int) Math.floor(Math.log10(half));
        if (units(half, places) >= 100) {
            places--;
        }
        while (value != 0 && units(value, places) == 0 && units(half, places) < 1e12) {
            places++;
        }
        double below = value - interval.low();
        double above = interval.high() - value;
        if (Math.abs(above - below) <= 1e-4 * half || units(below, places) == units(above, places)) {
            return append(append(new StringBuilder(32), value, places).append(" ± "), half, places)
                    .toString();
        }
        return text(value, places) + " (" + text(interval.low(), places) + " to " + text(interval.high(), places) + ")";
    }

    /** Returns {@code <0.05} or {@code >200}. A limit of over six digits is cut to three, so that the claim stays true. */
    public static String bound(Result.Qualifier qualifier, double limit) {
        BigDecimal number = trusted(limit).stripTrailingZeros();
        if (number.precision() > 6) {
            number = number.round(new MathContext(
                    3, qualifier == Result.Qualifier.BELOW ? RoundingMode.CEILING : RoundingMode.FLOOR));
        }
        return qualifier.symbol() + plain(number);
    }

    /** Returns a product of nominal values, such as 0.1 × 3, without the error that binary arithmetic adds. */
    public static double nominal(double value) {
        return value == Math.rint(value)
                ? value
                : new BigDecimal(value).round(new MathContext(15)).doubleValue();
    }

    private static long units(double value, int places) {
        int exponent = Math.abs(places);
        double power = exponent < POWERS_OF_TEN.length ? POWERS_OF_TEN[exponent] : Math.pow(10, exponent);
        double scaled = places >= 0 ? value * power : value / power;
        return (long) Math.signum(value) * Math.round(Math.abs(scaled) * TIE);
    }

    private static String text(double value, int places) {
        return append(new StringBuilder(), value, places).toString();
    }

    /** Spelt out here, since BigDecimal allocates a tenth of all that a large batch does for this. */
    private static StringBuilder append(StringBuilder text, double value, int places) {
        long units = units(value, places);
        int start = (units < 0 ? text.append('-') : text).length();
        text.append(Math.abs(units));
        if (places <= 0) {
            return text.append("0".repeat(units == 0 ? 0 : -places));
        }
        while (text.length() - start <= places) {
            text.insert(start, '0');
        }
        return text.insert(text.length() - places, '.');
    }

    static BigDecimal trusted(double value) {
        return new BigDecimal(value).round(TRUSTED);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
