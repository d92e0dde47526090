package org.quantlims.core.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantlims.stats.Moments;
import org.quantlims.stats.WelchSatterthwaite;

/**
 * The mean of m separate weighings, x = Σ r<sub>i</sub>x<sub>i</sub>/m, where r<sub>i</sub> is a weighing's factor over
 * the mean factor. Its variance is the curve's own at x, plus the larger of two: what the standards predict for the
 * readings, Σ r<sub>i</sub>²v(x<sub>i</sub>)/m², and the weighings' own s²/m. The second has m − 1 degrees of freedom,
 * and is joined to the curve's by Welch–Satterthwaite.
 */
final class MeanOfPreparations {
    private final double[] readings;
    private final double[] relative;
    private final double[] converted;

    MeanOfPreparations(double[] readings, double[] relative) {
        this.readings = readings;
        this.relative = relative;
        converted = new double[readings.length];
        Arrays.setAll(converted, i -> readings[i] * relative[i]);
    }

    double x() {
        return Moments.of(converted).mean();
    }

    ResponseFunction.@Nullable Scatter scatter(ResponseFunction function, InversePrediction.Precision precision) {
        if (function instanceof Proportion) {
            return precision.of(
                    x(), Arrays.stream(converted).map(function::responseAt).toArray());
        }
        int m = readings.length;
        ResponseFunction.Scatter single = requireNonNull(precision.of(x(), new double[1]));
        double ofCurve = Math.max(0, single.sd() * single.sd() - ofOneReading(x(), precision));
        double predicted = 0;
        for (int i = 0; i < m; i++) {
            predicted += Math.pow(relative[i] / m, 2) * ofOneReading(readings[i], precision);
        }
        double own = Moments.of(converted).sd() / Math.sqrt(m);
        if (!Double.isFinite(ofCurve + predicted) || own * own <= predicted) {
            return new ResponseFunction.Scatter(Math.sqrt(ofCurve + predicted), single.degreesOfFreedom());
        }
        WelchSatterthwaite both =
                WelchSatterthwaite.EMPTY.plus(own, m - 1).plus(Math.sqrt(ofCurve), single.degreesOfFreedom());
        return new ResponseFunction.Scatter(both.sd(), both.degreesOfFreedom());
    }

    /** A second reading halves this part of the variance, and leaves the curve's part as it is. */
    private static double ofOneReading(double x, InversePrediction.Precision precision) {
        double one = requireNonNull(precision.of(x, new double[1])).sd();
        double two = requireNonNull(precision.of(x, new double[2])).sd();
        return 2 * (one * one - two * two);
    }
}
