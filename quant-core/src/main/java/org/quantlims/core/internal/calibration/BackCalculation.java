package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.flag.Text;

/** Reads standards back from their curve. Each must be within ±15 % of its nominal value, or ±20 % at the lowest level. In an
 * authentic matrix the nominal value is the total, with what the matrix holds. */
public record BackCalculation(CalibrationCurve curve, double lowestLevel) {
    static final double ALLOWED = 15;
    private static final double ALLOWED_AT_LOWEST = 20;

    static boolean within(double error, double allowed) {
        return Threshold.atMost(Math.abs(error), allowed);
    }

    /** Returns the error in per cent; NaN where the curve gives no value. */
    public double error(Standard standard) {
        return 100 * (curve.read(standard.y()) / (standard.x() + curve.endogenous) - 1);
    }

    /** Says how a standard with this {@link #error} reads back. */
    public static Message inWords(double error) {
        if (!Double.isFinite(error)) {
            return Text.of("readBack.none");
        }
        return Text.of(error < 0 ? "readBack.low" : "readBack.high", Math.abs(error));
    }

    boolean passes(Standard standard) {
        return !isJudged(standard)
                || within(error(standard), standard.nominal() == lowestLevel ? ALLOWED_AT_LOWEST : ALLOWED);
    }

    /** Returns the standards in the fit that fail, the worst first. */
    public List<Standard> failing() {
        List<Standard> failing = new ArrayList<>(curve.standards);
        failing.removeIf(this::passes);
        failing.sort((one, other) -> Double.compare(Math.abs(error(other)), Math.abs(error(one))));
        return failing;
    }

    private boolean isJudged(Standard standard) {
        return standard.x() > 0 || curve.lowest == curve.endogenous;
    }

    Calibration.Check check(Standard standard, boolean used) {
        return ReadBack.of(
                standard.row(),
                standard.nominal(),
                standard.y(),
                curve.read(standard.y()) * standard.scale(),
                isJudged(standard) ? error(standard) : Double.NaN,
                passes(standard),
                used);
    }
}
