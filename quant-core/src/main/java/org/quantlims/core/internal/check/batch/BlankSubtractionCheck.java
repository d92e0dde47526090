package org.quantlims.core.internal.check.batch;

import static java.util.Objects.requireNonNull;

import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.CurveCheck;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.uncertainty.BlankSubtraction;

/** Whether the standards hold what the blanks do. The curve's intercept then takes it off already, and it would go twice. */
final class BlankSubtractionCheck implements CurveCheck {
    private static final Finding TWICE = Finding.warning("BLANK_SUBTRACTED_TWICE", Release.V1_1);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.curve() != null && AmountKeys.subtractsBlanks(run.method());
    }

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        double blank = requireNonNull(BlankSubtraction.of(run.analyte())).mean() / fitted.curve().scale;
        Double intercept = fitted.figures().intercept();
        Double sd = fitted.figures().interceptSd();
        if (intercept == null || sd == null || blank <= 0 || intercept <= blank / 2) {
            return;
        }
        // An intercept within its noise shows no background, and a small blank does little harm if taken off twice.
        double lowest = fitted.figures().slope() * fitted.curve().lowest;
        if (intercept > 2 * sd || blank > 0.2 * lowest) {
            findings.flagCurve(TWICE, 100 * intercept / blank);
        }
    }
}
