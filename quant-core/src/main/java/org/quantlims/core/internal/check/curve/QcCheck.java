package org.quantlims.core.internal.check.curve;

import java.util.List;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.M10Acceptance;
import org.quantlims.core.internal.calibration.QualityControls;
import org.quantlims.core.internal.calibration.Standard;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.CurveCheck;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;

/** Whether the quality controls pass: all of them, or as many as ICH M10 asks for, with its standards. */
final class QcCheck implements CurveCheck {
    private static final Finding OUT_OF_RANGE = Finding.warning("QC_OUT_OF_RANGE");
    private static final Finding NONE = Finding.warning("NO_QC");
    private static final Finding STANDARDS_FAIL = Finding.failure("RUN_REJECTED");
    private static final Finding QCS_FAIL = Finding.failure("RUN_REJECTED__QC");

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        int count = QualityControls.count(QualityControls.ofTheRun(fitted.qcs()));
        int passed = QualityControls.passed(QualityControls.ofTheRun(fitted.qcs()));
        M10Acceptance.Verdict m10 = fitted.m10();
        if (m10 == null) {
            if (count == 0) {
                findings.cannotRun("lacks.qcs");
            } else if (passed < count) {
                findings.flagCurve(OUT_OF_RANGE, count - passed, count);
            }
            return;
        }
        if (!m10.standardsPass()) {
            List<Standard> left = Standard.aboveZero(fitted.curve().standards);
            findings.flagCurve(
                    STANDARDS_FAIL, left.size(), m10.planned(), Standard.levels(left), fitted.advice(run.method()));
        }
        if (!m10.qcsPass()) {
            findings.flagCurve(QCS_FAIL, passed, count, m10.poorQcLevels());
        }
        if (count == 0) {
            findings.flagCurve(NONE);
        }
    }
}
