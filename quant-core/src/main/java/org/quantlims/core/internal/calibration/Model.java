package org.quantlims.core.internal.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.stats.LeastSquares;

/** A calibration model and its weight, by their names in the method. */
record Model(String name, String weight) {
    static final List<String> NAMES = List.of("linear", "origin", "quadratic", "quadratic-origin");
    static final List<String> WEIGHTS = List.of("none", "1/x", "1/x2");

    LeastSquares.Terms terms() {
        return switch (name) {
            case "origin" -> LeastSquares.Terms.ORIGIN;
            case "quadratic" -> LeastSquares.Terms.QUADRATIC;
            case "quadratic-origin" -> LeastSquares.Terms.QUADRATIC_ORIGIN;
            default -> LeastSquares.Terms.LINEAR;
        };
    }

    boolean isWeighted() {
        return !weight.equals("none");
    }

    boolean isQuadratic() {
        return terms().has(2);
    }

    double weightAt(double x) {
        return switch (weight) {
            case "1/x" -> 1 / x;
            case "1/x2" -> 1 / (x * x);
            default -> 1;
        };
    }

    /** Returns the standards that can carry this weight: at zero it would be infinite. */
    List<Standard> weighable(List<Standard> standards) {
        return isWeighted()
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
