package org.quantlims.core.internal.check.batch;

/** Compares a figure with its limit. One that lies on the limit passes, whatever its last bit says; so does NaN. */
final class Threshold {
    private static final double EDGE = 1 + 1e-9;

    private Threshold() {}

    static boolean over(double figure, double limit) {
        return figure > limit * EDGE;
    }

    static boolean under(double figure, double limit) {
        return figure * EDGE < limit;
    }
}
