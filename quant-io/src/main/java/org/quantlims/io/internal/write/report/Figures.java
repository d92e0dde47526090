package org.quantlims.io.internal.write.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as text: the same in every language, locale and JDK. */
public final class Figures {
    /** Stands for a figure that does not exist. */
    public static final String NONE = "–";

    private static final int LEAST_DIGITS = 4;
    private static final int MOST_DIGITS = 12;
    private static final int SMALLEST_PLAIN_EXPONENT = -4;
    private static final int LARGEST_PLAIN_EXPONENT = 8;

    private Figures() {}

    /** Returns four significant digits, or the whole part if that has more. */
    public static String of(@Nullable Double value) {
        return value == null ? NONE : rounded(value, LEAST_DIGITS);
    }

    /** Returns at least four significant digits, and as many more as show the second digit of the spread. */
    static String beside(double value, @Nullable Double spread) {
        if (spread == null || spread <= Math.abs(value) * 1e-12 || value == 0) {
            return of(value);
        }
        int digits = exponent(new BigDecimal(value)) - exponent(new BigDecimal(spread)) + 2;
        return rounded(value, Math.max(LEAST_DIGITS, Math.min(MOST_DIGITS, digits)));
    }

    /** Returns a number that somebody typed, as they would have typed it. */
    public static String given(double value) {
        return text(new BigDecimal(value).round(new MathContext(MOST_DIGITS)).stripTrailingZeros());
    }

    /** Returns a fixed number of decimals, for figures that are read against a fixed bound. */
    static String decimals(@Nullable Double value, int places) {
        if (value == null || Math.abs(value) >= 1e6) {
            return of(value);
        }
        return new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
    }

    /** Returns R² with enough digits that one just short of 1 does not read as 1. */
    static String r2(double r2) {
        return beside(r2, Math.min(1 - r2, 0.0005));
    }

    /** Returns degrees of freedom, without decimals if they are whole. */
    static String degreesOfFreedom(double df) {
        return Math.abs(df - Math.rint(df)) < 1e-9 && df < 1e6 ? given(Math.rint(df)) : of(df);
    }

    /** Returns a fraction in per cent, as a heading has it: 95 %. */
    public static String level(double fraction) {
        return given(100 * fraction) + " %";
    }

    /** Returns a probability after its symbol. */
    static String probability(double p) {
        return p < 1e-4 ? "p < 0.0001" : "p = " + of(p);
    }

    private static String rounded(double value, int digits) {
        if (value == 0) {
            return "0";
        }
        BigDecimal exact = new BigDecimal(value);
        int whole = exponent(exact) <= LARGEST_PLAIN_EXPONENT ? exponent(exact) + 1 : 0;
        int precision = Math.max(digits, whole);
        BigDecimal rounded = exact.round(new MathContext(precision));
        return text(rounded.setScale(precision - 1 - exponent(rounded), RoundingMode.UNNECESSARY));
    }

    private static String text(BigDecimal number) {
        int exponent = exponent(number);
        return exponent >= SMALLEST_PLAIN_EXPONENT && exponent <= LARGEST_PLAIN_EXPONENT
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }
}
