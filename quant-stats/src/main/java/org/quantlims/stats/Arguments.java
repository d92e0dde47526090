package org.quantlims.stats;

/** Checks of what callers pass in. */
final class Arguments {
    private Arguments() {}

    static void probability(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException(name + " is " + value + "; it must lie between 0 and 1");
        }
    }

    static void atLeast(String name, double value, int least) {
        if (!(value >= least)) {
            throw new IllegalArgumentException(name + " is " + value + "; it must be at least " + least);
        }
    }

    static void finite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("A value is " + value + "; all must be finite");
            }
        }
    }

    static Moments withSpread(double[] values, int least) {
        atLeast("The number of values", values.length, least);
        Moments moments = Moments.of(values);
        if (!moments.hasSpread()) {
            throw new IllegalArgumentException("The values have no spread, so they cannot be tested");
        }
        return moments;
    }
}
