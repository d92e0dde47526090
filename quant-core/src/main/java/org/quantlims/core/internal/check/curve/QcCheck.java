package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import org.quantlims.core.internal.calibration.QcCount;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.CalibrationKeys;

/** Whether every quality control passes. Under ICH M10 the run's acceptance judges them instead. */
final class QcCheck implements Check {
    private static final Finding OUT_OF_RANGE = Finding.warning("QC_OUT_OF_RANGE", Release.V1_0);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.isCalibrated() && !CalibrationKeys.isM10(run.method());
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        if (requireNonNull(run.calibrator()).qcs().isEmpty()) {
            findings.cannotRun("lacks.qcs");
            return;
        }
        QcCount qcs = QcCount.of(run.calibrator().qcs());
        if (qcs.passed() < qcs.count()) {
            findings.flagCurve(
                    OUT_OF_RANGE,
                    qcs.count() - qcs.passed(),
                    qcs.count(),
                    run.method().get(CalibrationKeys.QC_TOLERANCE));
        }
    }
}
