package org.quantlims.io.internal.write.html;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A scale with round ticks.
 *
 * @param title the quantity and its unit
 * @param low the value at its start
 * @param high the value at its end
 * @param logarithmic whether equal ratios take equal lengths
 * @param ticks the round values between the ends
 */
record Axis(String title, double low, double high, boolean logarithmic, List<BigDecimal> ticks) {
    private static final double PADDING = 0.04;
    private static final int MOST_STEPS = 7;
    private static final int MOST_DECADES = 6;
    private static final int LONG_LABEL = 6;
    private static final int[] ROUND = {1, 2, 5};

    /** Returns an even scale that holds the values with a little room at both ends. */
    static Axis linear(String title, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 0 : range.getMax();
        double size = Math.max(Math.abs(low), Math.abs(high));
        // Values that differ only by rounding get the scale of their size, not of their noise.
        double room = high - low > 1e-9 * size ? PADDING * (high - low) : size == 0 ? 1 : size / 10;
        return between(title, low - room, high + room);
    }

    /** Returns an even scale with these very ends. */
    static Axis between(String title, double low, double high) {
        Axis axis = new Axis(title, low, high, false, evenTicks(low, high, MOST_STEPS));
        boolean crowded = axis.ticks.stream().anyMatch(tick -> axis.label(tick).length() > LONG_LABEL);
        return crowded ? new Axis(title, low, high, false, evenTicks(low, high, MOST_STEPS - 2)) : axis;
    }

    private static List<BigDecimal> evenTicks(double low, double high, int mostSteps) {
        BigDecimal step = roundAtLeast((high - low) / mostSteps);
        List<BigDecimal> ticks = new ArrayList<>();
        BigDecimal tick =
                new BigDecimal(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; tick.doubleValue() <= high; tick = tick.add(step)) {
            ticks.add(tick);
        }
        return ticks;
    }

    private static BigDecimal roundAtLeast(double size) {
        int exponent = (int) Math.floor(StrictMath.log10(size));
        for (int digit : ROUND) {
            BigDecimal round = BigDecimal.valueOf(digit, -exponent);
            if (round.doubleValue() >= size) {
                return round;
            }
        }
        return BigDecimal.valueOf(1, -exponent - 1);
    }

    /** Returns a scale of ratios for positive values that span more than a decade. */
    static Axis logarithmic(String title, double least, double most) {
        double room = StrictMath.pow(most / least, PADDING);
        double low = least / room;
        double high = most * room;
        double decades = StrictMath.log10(high / low);
        int stride = (int) Math.ceil(decades / MOST_DECADES);
        int[] digits = decades < 2.4 ? ROUND : new int[] {1};
        List<BigDecimal> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(StrictMath.log10(low)); exponent <= StrictMath.log10(high); exponent++) {
            for (int digit : digits) {
                BigDecimal tick = BigDecimal.valueOf(digit, -exponent);
                if (exponent % stride == 0 && tick.doubleValue() >= low && tick.doubleValue() <= high) {
                    ticks.add(tick);
                }
            }
        }
        return new Axis(title, low, high, true, ticks);
    }

    /** Returns a scale without ticks on which so many rows lie at 0, −1, −2 and so on, with room for a label above. */
    static Axis rows(int count) {
        return new Axis("", 0.6 - count, 0.8, false, List.of());
    }

    /** Returns how far along the scale a value lies: 0 at its start and 1 at its end. */
    double share(double value) {
        return logarithmic
                ? StrictMath.log(Math.max(value, Double.MIN_NORMAL) / low) / StrictMath.log(high / low)
                : (value - low) / (high - low);
    }

    /** Returns a tick's label. Either all labels of a scale have exponents or none has. */
    String label(BigDecimal tick) {
        if (tick.signum() == 0) {
            return "0";
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        boolean plain = size < 1e7 && (logarithmic ? low > 1e-5 : size >= 1e-3);
        BigDecimal digits = tick.stripTrailingZeros();
        int exponent = digits.precision() - digits.scale() - 1;
        String label = plain ? tick.toPlainString() : digits.scaleByPowerOfTen(-exponent) + "e" + exponent;
        return tick.signum() < 0 ? "−" + label.substring(1) : label;
    }
}
