package org.quantlims.core.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.quantlims.api.result.Band;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/** A fitted curve with its band, ŷ ± t·√(gᵀVg), to be drawn. */
public final class ConfidenceBand {
    private static final int STEPS = 60;

    private ConfidenceBand() {}

    /** Returns the band between two abscissae, which are then multiplied by a scale. */
    public static List<Band> of(LeastSquares fit, double from, double to, double scale, double confidence) {
        boolean known = fit.degreesOfFreedom() > 0;
        double t = known ? Student.twoSided(confidence, fit.degreesOfFreedom()) : 0;
        return of(fit, from, to, scale, x -> known ? t * Math.sqrt(fit.variance(x)) : 0);
    }

    /** Returns the same with a half-width that does not come from the fit's own residuals. */
    public static List<Band> of(LeastSquares fit, double from, double to, double scale, DoubleUnaryOperator halfWidth) {
        List<Band> band = new ArrayList<>();
        for (int k = 0; k <= STEPS; k++) {
            double x = from + (to - from) * k / STEPS;
            double y = fit.value(x);
            double half = halfWidth.applyAsDouble(x);
            band.add(new Band(x * scale, y, y - half, y + half));
        }
        return band;
    }
}
