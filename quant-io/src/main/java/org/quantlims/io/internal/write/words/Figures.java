package org.quantlims.io.internal.write.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as text, with a decimal dot or comma. They are the same in every locale and JDK. */
public enum Figures {
    DOT('.'),
    COMMA(',');

    /** Stands for a figure that does not exist. */
    public static final String NONE = "–";

    private static final int LEAST_DIGITS = 4;
    private static final int MOST_DIGITS = 12;
    private static final int SMALLEST_PLAIN_EXPONENT = -4;
    private static final int LARGEST_PLAIN_EXPONENT = 8;

    private final char mark;

    Figures(char mark) {
        this.mark = mark;
    }

    /** Returns four significant digits, or the whole part if that has more. */
    public String of(@Nullable Double value) {
        return value == null ? NONE : rounded(value, LEAST_DIGITS);
    }

    /** Returns at least four significant digits, and as many more as show the second digit of the spread. */
    public String beside(double value, @Nullable Double spread) {
        if (spread == null || spread <= Math.abs(value) * 1e-12 || value == 0) {
            return of(value);
        }
        int digits = exponent(new BigDecimal(value)) - exponent(new BigDecimal(spread)) + 2;
        return rounded(value, Math.max(LEAST_DIGITS, Math.min(MOST_DIGITS, digits)));
    }

    /** Returns a number that somebody typed, as they would have typed it. */
    public String given(double value) {
        return text(new BigDecimal(value).round(new MathContext(MOST_DIGITS)).stripTrailingZeros());
    }

    /** Returns a fixed number of decimals, for figures that are read against a fixed bound. */
    public String decimals(@Nullable Double value, int places) {
        if (value == null || Math.abs(value) >= 1e6) {
            return of(value);
        }
        return marked(
                new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString());
    }

    /** Returns R² with enough digits that one just short of 1 does not read as 1. */
    public String r2(double r2) {
        return beside(r2, Math.min(1 - r2, 0.0005));
    }

    /** Returns degrees of freedom, without decimals if they are whole. */
    public String degreesOfFreedom(double df) {
        return Math.abs(df - Math.rint(df)) < 1e-9 && df < 1e6 ? given(Math.rint(df)) : of(df);
    }

    /** Returns a fraction in per cent, as a heading has it: 95 %. */
    public String level(double fraction) {
        return given(100 * fraction) + " %";
    }

    /** Returns a probability after its symbol. */
    public String probability(double p) {
        return p < 1e-4 ? marked("p < 0.0001") : "p = " + of(p);
    }

    /** Returns text that holds only Quant's own numbers, and nobody's names, with this decimal mark. */
    public String marked(String numbers) {
        return numbers.replace('.', mark);
    }

    private String rounded(double value, int digits) {
        if (value == 0) {
            return "0";
        }
        BigDecimal exact = new BigDecimal(value);
        int whole = exponent(exact) <= LARGEST_PLAIN_EXPONENT ? exponent(exact) + 1 : 0;
        int precision = Math.max(digits, whole);
        BigDecimal rounded = exact.round(new MathContext(precision));
        return text(rounded.setScale(precision - 1 - exponent(rounded), RoundingMode.UNNECESSARY));
    }

    private String text(BigDecimal number) {
        int exponent = exponent(number);
        return marked(
                exponent >= SMALLEST_PLAIN_EXPONENT && exponent <= LARGEST_PLAIN_EXPONENT
                        ? number.toPlainString()
                        : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent);
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }
}
