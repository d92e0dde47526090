package org.quantlims.core.internal.calibration;

import java.util.List;
import java.util.Optional;
import org.quantlims.stats.FTest;
import org.quantlims.stats.Moments;

/** The lack-of-fit test: the curve's residuals against the pure error, the scatter of replicates about their own means. */
final class LackOfFitTest {
    private LackOfFitTest() {}

    static Optional<FTest> of(CalibrationCurve curve) {
        List<Standard> standards = curve.standards;
        double pureError = 0;
        int df = 0;
        int from = 0;
        for (int to = 1; to <= standards.size(); to++) {
            double x = standards.get(from).x();
            if (to == standards.size() || standards.get(to).x() > x) {
                Moments level = Moments.of(standards.subList(from, to).stream()
                        .mapToDouble(Standard::y)
                        .toArray());
                pureError +=
                        level.hasSpread() ? curve.model.weightAt(x) * level.sd() * level.sd() * (level.count() - 1) : 0;
                df += level.count() - 1;
                from = to;
            }
        }
        return FTest.nested(curve.fit.residualSquares(), curve.fit.degreesOfFreedom(), pureError, df);
    }
}
