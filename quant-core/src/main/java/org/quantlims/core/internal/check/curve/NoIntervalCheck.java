package org.quantlims.core.internal.check.curve;

import org.quantlims.api.result.Estimate;
import org.quantlims.core.internal.calibration.Reading;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.CalibrationKeys;

/** Whether a result that needs no curve has anything to show its scatter. */
final class NoIntervalCheck implements Check {
    private static final Finding ISOTOPE_DILUTION = Finding.warning("NO_INTERVAL__ISOTOPE_DILUTION", Release.V1_1);
    private static final Finding SINGLE_LEVEL = Finding.warning("NO_INTERVAL__SINGLE_LEVEL", Release.V1_1);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.isCalibrated() && run.curve() == null;
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        boolean byRatio = run.method().get(CalibrationKeys.MODEL) == CalibrationKeys.Shape.RATIO;
        for (Reading reading : run.readings()) {
            Estimate quantity = reading.outcome().quantity();
            if (quantity != null && quantity.interval() == null) {
                findings.flag(reading.outcome(), byRatio ? ISOTOPE_DILUTION : SINGLE_LEVEL);
            }
        }
    }
}
