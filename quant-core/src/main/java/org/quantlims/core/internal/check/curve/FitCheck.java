package org.quantlims.core.internal.check.curve;

import java.util.List;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.calibration.BackCalculation;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.Standard;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CalibrationKeys;

/** Vergun's checks of the fit: R², and each standard read back from the curve. */
final class FitCheck implements StandardsCheck {
    private static final Finding LOW_R2 = Finding.failure("LOW_R2", Release.V1_0);
    private static final Finding LOW_R2_NOTED = Finding.note("LOW_R2__NOTE", Release.V1_1);
    private static final Finding POOR = Finding.warning("POOR_BACK_CALCULATION", Release.V1_0);

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        double required =
                fitted.curve().model.isSingleLevel() ? 0 : run.method().get(CalibrationKeys.MIN_R2);
        double r2 = fitted.figures().r2();
        List<Standard> failing = fitted.back().failing();
        if (r2 < required && !CalibrationKeys.requiresR2(run.method())) {
            findings.flagCurve(LOW_R2_NOTED, shown(r2), required + "");
            required = r2;
        }
        if (r2 >= required && failing.isEmpty()) {
            return;
        }
        Message advice = fitted.advice(run.method());
        if (r2 < required) {

            findings.flagCurve(
                    LOW_R2,
                    shown(r2),
                    required + "",
                    fitted.responses().internal()
                            ? advice
                            : Message.join(" ", List.of(advice, Text.of("advice.internalStandard"))));
        }
        if (!failing.isEmpty()) {
            findings.flagCurve(
                    POOR,
                    failing.size(),
                    Text.place(failing.get(0).row().peak()),
                    failing.get(0).nominal(),
                    BackCalculation.inWords(fitted.back().error(failing.get(0))),
                    advice);
        }
    }

    /** Six digits, or a near miss would read "0.99 is below 0.99". */
    private static String shown(double r2) {
        return Math.floor(r2 * 1e6) / 1e6 + "";
    }
}
