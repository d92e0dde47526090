package org.quantlims.core.internal;

/** Compares a figure with its limit. One that lies on the limit is neither over nor under it, whatever its last bit says. */
public final class Threshold {
    private static final double EDGE = 1 + 1e-9;

    private Threshold() {}

    /** False for NaN, so a check does not flag a figure that is missing. */
    public static boolean over(double figure, double limit) {
        return figure > limit * EDGE;
    }

    /** Returns whether a figure is more than so many per cent above or below the usual one. False for NaN. */
    public static boolean offBy(double figure, double usual, double perCent) {
        return over(100 * Math.abs(figure / usual - 1), perCent);
    }

    /** False for NaN. */
    public static boolean under(double figure, double limit) {
        return figure * EDGE < limit;
    }

    /** False for NaN, so a figure that is missing does not pass. */
    public static boolean atMost(double figure, double limit) {
        return figure <= limit * EDGE;
    }
}
