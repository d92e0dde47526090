package org.quantlims.core.internal.calibration;

import java.util.Optional;
import org.quantlims.stats.FTest;
import org.quantlims.stats.LeastSquares;

/** Mandel's test: F = (S_line − S_parabola) / (S_parabola/ν), with the curve's weights and its choice of intercept. */
final class MandelTest {
    private MandelTest() {}

    static Optional<FTest> of(CalibrationCurve curve) {
        boolean intercept = curve.model.terms().has(0);
        LeastSquares line =
                curve.model.fit(intercept ? LeastSquares.Terms.LINEAR : LeastSquares.Terms.ORIGIN, curve.standards);
        LeastSquares parabola = curve.model.fit(
                intercept ? LeastSquares.Terms.QUADRATIC : LeastSquares.Terms.QUADRATIC_ORIGIN, curve.standards);
        if (line == null || parabola == null) {
            return Optional.empty();
        }
        return FTest.nested(
                line.residualSquares(),
                line.degreesOfFreedom(),
                parabola.residualSquares(),
                parabola.degreesOfFreedom());
    }
}
