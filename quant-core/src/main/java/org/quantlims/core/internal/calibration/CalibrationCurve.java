package org.quantlims.core.internal.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.summary.SlopeTest;
import org.quantlims.stats.LeastSquares;

/** A curve that rises over all its standards, and so can be read backwards. It works on x = C/C_IS throughout. */
public final class CalibrationCurve {
    public final Model model;
    public final LeastSquares fit;
    /** The standards in the fit, by rising x. */
    public final List<Standard> standards;
    /** The lowest x above zero. */
    public final double lowest;

    public final double highest;
    /** The C_IS by which the curve's own figures become concentrations: that of its lowest standard. */
    public final double scale;

    private CalibrationCurve(Model model, LeastSquares fit, List<Standard> standards) {
        this.model = model;
        this.fit = fit;
        this.standards = standards;
        Standard first = standards.stream()
                .filter(standard -> standard.x() > 0)
                .findFirst()
                .orElseThrow();
        lowest = first.x();
        scale = first.scale();
        highest = standards.get(standards.size() - 1).x();
    }

    /** Fits standards that are in rising order and can carry the weight, or adds a failure and returns null. */
    static @Nullable CalibrationCurve fit(Model model, List<Standard> standards, double alpha, Flags flags) {
        int levels = Standard.levels(standards);
        int fewestLevels = model.isQuadratic() ? 3 : 2;
        int fewest = Math.max(fewestLevels, model.terms().count() + 1);
        LeastSquares fit =
                levels < fewestLevels || standards.size() < fewest ? null : model.fit(model.terms(), standards);
        LeastSquares line = fit == null || model.terms() == LeastSquares.Terms.LINEAR
                ? fit
                : model.fit(LeastSquares.Terms.LINEAR, standards);
        if (fit == null || line == null) {
            flags.add(
                    Finding.failure("NO_CALIBRATION__TOO_FEW"),
                    model.name(),
                    fewestLevels,
                    fewest,
                    levels,
                    standards.size());
            return null;
        }
        CalibrationCurve curve = new CalibrationCurve(model, fit, standards);
        boolean risesAtFoot = fit.slope(curve.lowest) > 0;
        if (model.isQuadratic() && line.r2() > 0 && risesAtFoot != fit.slope(curve.highest) > 0) {
            flags.add(
                    Finding.failure("NO_CALIBRATION__TURNS"),
                    -fit.coefficient(1) / (2 * fit.coefficient(2)) * curve.scale);
            return null;
        }
        if (!risesAtFoot || !SlopeTest.rises(line, alpha)) {
            flags.add(Finding.failure("NO_CALIBRATION__NOT_RISING"));
            return null;
        }
        return curve;
    }

    /** Returns the x of a response, on the branch that the standards lie on; NaN if it lies beyond the vertex. */
    public double invert(double y) {
        double rise = y - fit.coefficient(0);
        double b = fit.coefficient(1);
        double c = fit.coefficient(2);
        if (c == 0) {
            return rise / b;
        }
        double discriminant = b * b + 4 * c * rise;
        if (discriminant <= 0) {
            return Double.NaN;
        }
        // Two forms of one root; each avoids the other's cancellation.
        return b > 0 ? 2 * rise / (b + Math.sqrt(discriminant)) : (Math.sqrt(discriminant) - b) / (2 * c);
    }

    /**
     * Returns the SD of an x that was read from the mean of m injections, √(s²/(w(x)·m) + gᵀVg) / slope(x). For the
     * weight, x is held within the calibrated range. It is infinite where the curve does not rise.
     */
    double sd(double x, int m) {
        double weight = model.weightAt(Math.max(lowest, Math.min(highest, x)));
        double slope = fit.slope(x);
        return slope > 0
                ? Math.sqrt(fit.residualVariance() / (weight * m) + fit.variance(x)) / slope
                : Double.POSITIVE_INFINITY;
    }

    boolean isUnweightedLine() {
        return model.terms() == LeastSquares.Terms.LINEAR && !model.isWeighted();
    }
}
