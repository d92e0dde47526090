package org.quantlims.core.internal.check.curve;

import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.calibration.CalibrationCurve;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.CurveCheck;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.stats.Student;

/** Whether the standards' matrix is what the method says: free of the analyte, or the authentic one. */
final class StandardsMatrixCheck implements CurveCheck {
    private static final Finding HOLD_ANALYTE = Finding.warning("STANDARDS_HOLD_ANALYTE", Release.V1_1);
    private static final Finding BELOW_ZERO = Finding.warning("ENDOGENOUS_BELOW_ZERO", Release.V1_1);
    private static final double P = 0.01;
    private static final double OF_LOWEST = 0.2;
    private static final double OF_RESULT = 0.1;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.curve() != null && run.curve().figures().intercept() != null;
    }

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        CalibrationCurve curve = fitted.curve();
        double intercept = curve.fit.coefficient(0);
        double held = intercept / curve.fit.slope(curve.lowest);
        boolean significant = Math.abs(intercept)
                > Student.upper(P, curve.fit.degreesOfFreedom()) * Math.sqrt(curve.fit.covariance(0, 0));
        if (!significant || Math.abs(held) <= OF_LOWEST * curve.lowest) {
            return;
        }
        if (curve.model.authentic()) {
            if (held < 0) {
                findings.flagCurve(BELOW_ZERO, held * curve.scale);
            }
            return;
        }
        for (Outcome outcome : run.outcomes()) {
            if (outcome.technique() == Result.Technique.CALIBRATION
                    && !outcome.failed()
                    && held * curve.scale * outcome.factor() > OF_RESULT * figure(outcome)) {
                findings.flag(outcome, HOLD_ANALYTE, held * curve.scale, 100 * held / curve.lowest);
            }
        }
    }

    private static double figure(Outcome outcome) {
        Estimate quantity = outcome.quantity();
        return quantity == null ? outcome.limit() : quantity.value();
    }
}
