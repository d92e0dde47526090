package org.quantlims.core.internal.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Key;
import org.quantlims.stats.LeastSquares;

/**
 * A calibration model and its weight.
 *
 * @param authentic whether the standards are spikes into a matrix that holds the analyte
 * @param pool what that matrix is taken to hold, for the weights
 * @param span the range of a single level, in per cent of it
 */
public record Model(
        CalibrationKeys.Shape shape, CalibrationKeys.Weight weight, boolean authentic, double pool, List<Double> span) {
    static Model of(AnalyteMethod method) {
        return new Model(
                method.get(CalibrationKeys.MODEL),
                method.get(CalibrationKeys.WEIGHT),
                CalibrationKeys.isAuthentic(method),
                0,
                method.get(CalibrationKeys.SPAN));
    }

    Model with(CalibrationKeys.Shape otherShape, CalibrationKeys.Weight otherWeight) {
        return new Model(otherShape, otherWeight, authentic, pool, span);
    }

    Model withPool(double level) {
        return new Model(shape, weight, authentic, level, span);
    }

    public boolean isSingleLevel() {
        return shape == CalibrationKeys.Shape.SINGLE_LEVEL;
    }

    String name() {
        return Key.spelling(shape);
    }

    LeastSquares.Terms terms() {
        return switch (shape) {
            case ORIGIN, SINGLE_LEVEL, RATIO -> LeastSquares.Terms.ORIGIN;
            case QUADRATIC -> LeastSquares.Terms.QUADRATIC;
            case QUADRATIC_ORIGIN -> LeastSquares.Terms.QUADRATIC_ORIGIN;
            case LINEAR -> LeastSquares.Terms.LINEAR;
        };
    }

    boolean isWeighted() {
        return weight != CalibrationKeys.Weight.NONE;
    }

    public boolean isQuadratic() {
        return terms().has(2);
    }

    double weightAt(double nominal) {
        double x = nominal + pool;
        return switch (weight) {
            case INVERSE_X -> 1 / x;
            case INVERSE_X2 -> 1 / (x * x);
            case NONE -> 1;
        };
    }

    /** Returns the standards that can carry this weight: at zero it would be infinite. */
    List<Standard> weighable(List<Standard> standards) {
        return isWeighted() && !authentic
                ? standards.stream().filter(standard -> standard.x() > 0).toList()
                : standards;
    }

    /** Fits these terms, the model's own or others, with this weight. */
    @Nullable
    LeastSquares fit(LeastSquares.Terms terms, List<Standard> standards) {
        double[] x = new double[standards.size()];
        double[] y = new double[x.length];
        double[] w = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = standards.get(i).x();
            y[i] = standards.get(i).y();
            w[i] = weightAt(x[i]);
        }
        return LeastSquares.fit(terms, x, y, w).orElse(null);
    }
}
