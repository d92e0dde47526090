package org.quantlims.core.internal.check.curve;

import org.quantlims.api.result.Curve;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** Mandel's test and the lack-of-fit test. */
final class LinearityCheck implements StandardsCheck {
    private static final Finding NOT_LINEAR = Finding.note("NOT_LINEAR", Release.V1_0);
    private static final Finding LACK_OF_FIT = Finding.note("LACK_OF_FIT", Release.V1_0);

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        Curve.FTest mandel = fitted.figures().mandel();
        if (mandel != null
                && mandel.p() < run.method().alpha()
                && !fitted.curve().model.isQuadratic()) {
            findings.flagCurve(NOT_LINEAR, mandel.statistic(), mandel.critical());
        }
        Curve.FTest lackOfFit = fitted.figures().lackOfFit();
        if (lackOfFit != null && lackOfFit.p() < run.method().alpha()) {
            findings.flagCurve(LACK_OF_FIT, lackOfFit.statistic(), lackOfFit.critical());
        }
    }
}
