package org.quantlims.core.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.quantlims.stats.FTest;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Moments;

/** The lack-of-fit test: the curve's residuals against the pure error, the scatter of replicates about their own means. */
public final class LackOfFitTest {
    private LackOfFitTest() {}

    static Optional<FTest> of(CalibrationCurve curve) {
        return of(curve.standards, curve.fit, curve.model::weightAt);
    }

    /** Tests a parabola under the likeliest noise, so that neither a bend nor a wrong weight is the cause. */
    public static Optional<FTest> aboutParabola(CalibrationCurve curve, FittedNoise noise) {
        double[] x = curve.standards.stream().mapToDouble(Standard::x).toArray();
        double[] y = curve.standards.stream().mapToDouble(Standard::y).toArray();
        double[] weights = Arrays.stream(x).map(noise::likeliestWeightAt).toArray();
        return LeastSquares.fit(LeastSquares.Terms.QUADRATIC, x, y, weights)
                .flatMap(parabola -> of(curve.standards, parabola, noise::likeliestWeightAt));
    }

    private static Optional<FTest> of(List<Standard> standards, LeastSquares fit, DoubleUnaryOperator weightAt) {
        double pureError = 0;
        int df = 0;
        int from = 0;
        for (int to = 1; to <= standards.size(); to++) {
            double x = standards.get(from).x();
            if (to == standards.size() || standards.get(to).x() > x) {
                Moments level = Moments.of(standards.subList(from, to).stream()
                        .mapToDouble(Standard::y)
                        .toArray());
                pureError += level.hasSpread()
                        ? weightAt.applyAsDouble(x) * level.sd() * level.sd() * (level.count() - 1)
                        : 0;
                df += level.count() - 1;
                from = to;
            }
        }
        return FTest.nested(fit.residualSquares(), fit.degreesOfFreedom(), pureError, df);
    }
}
