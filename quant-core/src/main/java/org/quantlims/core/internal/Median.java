package org.quantlims.core.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The middle value, or the mean of the two in the middle. */
public final class Median {
    private Median() {}

    /** Returns NaN for no values. */
    public static double of(DoubleStream values) {
        double[] sorted = values.toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
