package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import org.quantlims.core.internal.calibration.CalibrationCurve;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.LackOfFitTest;
import org.quantlims.core.internal.calibration.Standard;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.stats.FTest;
import org.quantlims.stats.Student;

/** Whether standards that count as separate preparations look like re-injections of one vial at each level. */
final class ReinjectedStandardsCheck implements StandardsCheck {
    private static final Finding ALIKE = Finding.warning("REPLICATES_NOT_INDEPENDENT__STANDARDS", Release.V1_2);
    private static final int FEWEST_LEVELS = 4;
    private static final double P = 0.001;
    private static final double WIDER = 1.5;

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        CalibrationCurve curve = fitted.curve();
        int levels = Standard.levels(curve.standards);
        if (curve.model.isSingleLevel() || levels < FEWEST_LEVELS || levels == curve.standards.size()) {
            return;
        }
        LackOfFitTest.aboutParabola(curve, requireNonNull(run.calibrator()).fittedNoise())
                .filter(test -> test.p() < P)
                .map(test -> widening(test, run.method().confidence()))
                .filter(widening -> widening > WIDER)
                .ifPresent(widening -> findings.flagCurve(ALIKE, widening));
    }

    /** Returns how many times as wide the curve's interval is from the level means as from all injections. */
    private static double widening(FTest test, double confidence) {
        int ofMeans = test.numeratorDf();
        int ofAll = ofMeans + test.denominatorDf();
        // In units of the pure error, the level means' variance is F, and that of all injections is this.
        double pooled = (test.statistic() * ofMeans + test.denominatorDf()) / ofAll;
        return Math.sqrt(test.statistic() / pooled)
                * Student.twoSided(confidence, ofMeans)
                / Student.twoSided(confidence, ofAll);
    }
}
