package org.quantlims.core.internal.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.stats.Moments;

/**
 * A reading with no fitted curve, x = y/slope. In isotope dilution the slope is the response factor. With a single
 * standard that was measured once, it is that standard's response over its concentration.
 *
 * @param scale the standard's C_IS; null in isotope dilution, which has no standard and no range
 */
record Proportion(double slope, Interval range, @Nullable Double scale) implements ResponseFunction {
    static Proportion isotopeDilution(double responseFactor) {
        return new Proportion(responseFactor, new Interval(0, Double.POSITIVE_INFINITY), null);
    }

    static Proportion of(Standard only, Model model) {
        return new Proportion(only.y() / only.x(), SingleLevel.range(List.of(only), model), only.scale());
    }

    @Override
    public double read(double y) {
        return y / slope;
    }

    @Override
    public double responseAt(double x) {
        return x * slope;
    }

    @Override
    public double limitAt(double limit, double internalConc) {
        return scale == null ? limit : limit * (internalConc / scale);
    }

    /** A sample's replicates cannot show the error of a standard that was measured once. */
    @Override
    public @Nullable Scatter scatter(double x, double[] vials) {
        return scale != null || vials.length < 2
                ? null
                : new Scatter(Moments.of(vials).sd() / Math.sqrt(vials.length) / slope, vials.length - 1);
    }
}
