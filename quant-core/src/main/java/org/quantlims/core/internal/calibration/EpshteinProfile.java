package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Point;

/**
 * Epshtein's precision profile, RSD(x) = 100·SD(x)/x for the mean of m injections. His limit of quantitation is the
 * lowest x, up to the top standard, at which it meets a required value.
 */
final class EpshteinProfile {
    private static final int STEPS = 48;
    private static final int ZOOMS = 5;

    private final CalibrationCurve curve;
    private final int replicates;
    /** Where the RSD is least. */
    private final double best;

    EpshteinProfile(CalibrationCurve curve, int replicates) {
        this.curve = curve;
        this.replicates = replicates;
        double from = curve.lowest / 10;
        double to = curve.highest;
        double least = to;
        for (int zoom = 0; zoom < ZOOMS; zoom++) {
            double step = Math.pow(to / from, 1.0 / STEPS);
            double leastRsd = rsd(least);
            double x = from;
            for (int k = 0; k < STEPS; k++, x *= step) {
                double rsd = rsd(x);
                if (rsd < leastRsd) {
                    least = x;
                    leastRsd = rsd;
                }
            }
            from = least / step;
            to = Math.min(least * step, curve.highest);
        }
        best = least;
    }

    double rsd(double x) {
        return 100 * curve.sd(x, replicates) / x;
    }

    double bestRsd() {
        return rsd(best);
    }

    /** Returns the limit as a concentration, or null if that RSD is out of reach. For an exact fit it is 0. */
    @Nullable
    Double limit(double required) {
        if (bestRsd() > required) {
            return null;
        }
        if (bestRsd() == 0) {
            return 0.0;
        }
        double high = best;
        double low = high / 2;
        while (rsd(low) <= required) {
            high = low;
            low /= 2;
        }
        // Bisection needs no tolerance in the user's units: 52 halvings of a factor of two reach the last bit.
        for (int halving = 0; halving < 52; halving++) {
            double middle = (low + high) / 2;
            if (rsd(middle) <= required) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high * curve.scale;
    }

    /** Returns points to draw, evenly spaced in the logarithm, from below the limits to the top standard. */
    List<Point> points(double largestRequired) {
        Double first = limit(Math.max(2 * largestRequired, 30));
        double from = first == null || first == 0 ? curve.lowest / 2 : Math.min(first / curve.scale, curve.lowest);
        List<Point> points = new ArrayList<>();
        for (int k = 0; k <= STEPS; k++) {
            double x = k == STEPS ? curve.highest : from * Math.pow(curve.highest / from, (double) k / STEPS);
            if (Double.isFinite(rsd(x))) {
                points.add(new Point(x * curve.scale, rsd(x), false));
            }
        }
        return points;
    }
}
