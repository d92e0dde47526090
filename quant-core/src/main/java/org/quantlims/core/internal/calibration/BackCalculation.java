package org.quantlims.core.internal.calibration;

import java.util.Comparator;
import java.util.List;
import org.quantlims.api.result.Calibration;

/** Reads standards back from their curve. Each must be within ±15 % of its nominal value, or ±20 % at the lowest level. */
public record BackCalculation(CalibrationCurve curve, double lowestLevel) {
    static final double ALLOWED = 15;
    private static final double ALLOWED_AT_LOWEST = 20;

    static boolean within(double error, double allowed) {
        return Math.abs(error) <= allowed * (1 + 1e-9);
    }

    /** Returns the error in per cent; NaN where the curve gives no value. */
    public double error(Standard standard) {
        return 100 * (curve.invert(standard.y()) / standard.x() - 1);
    }

    boolean passes(Standard standard) {
        return standard.x() == 0
                || within(error(standard), standard.nominal() == lowestLevel ? ALLOWED_AT_LOWEST : ALLOWED);
    }

    /** Returns the standards in the fit that fail, the worst first. */
    public List<Standard> failing() {
        return curve.standards.stream()
                .filter(standard -> !passes(standard))
                .sorted(Comparator.comparingDouble((Standard standard) -> Math.abs(error(standard)))
                        .reversed())
                .toList();
    }

    Calibration.Check check(Standard standard, boolean used) {
        return ReadBack.of(
                standard.row(),
                standard.y(),
                curve.invert(standard.y()) * standard.scale(),
                standard.x() > 0 ? error(standard) : Double.NaN,
                passes(standard),
                used);
    }
}
