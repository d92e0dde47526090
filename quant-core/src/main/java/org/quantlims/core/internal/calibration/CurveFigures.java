package org.quantlims.core.internal.calibration;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Band;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.CurveDetail;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Point;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.summary.ConfidenceBand;
import org.quantlims.stats.FTest;
import org.quantlims.stats.LeastSquares;

/** A curve as the result gives it. */
record CurveFigures(CalibrationCurve curve, AnalyteMethod method) implements CurveDetail {
    Curve toCurve() {
        LeastSquares fit = curve.fit;
        List<Double> nominal = curve.standards.stream()
                .map(Standard::nominal)
                .filter(conc -> conc > 0)
                .toList();
        return new Curve(
                term(0),
                fit.coefficient(1),
                term(2),
                sdOf(0),
                Math.sqrt(fit.covariance(1, 1)),
                sdOf(2),
                Math.sqrt(fit.residualVariance()),
                fit.r2(),
                fit.r2Uncentred(),
                new Interval(Collections.min(nominal), Collections.max(nominal)),
                MandelTest.of(curve).map(this::figures).orElse(null),
                LackOfFitTest.of(curve).map(this::figures).orElse(null),
                this);
    }

    private @Nullable Double term(int power) {
        return curve.model.terms().has(power) ? curve.fit.coefficient(power) : null;
    }

    private @Nullable Double sdOf(int power) {
        return curve.model.terms().has(power) ? Math.sqrt(curve.fit.covariance(power, power)) : null;
    }

    private Curve.FTest figures(FTest test) {
        return new Curve.FTest(
                test.statistic(), test.numeratorDf(), test.denominatorDf(), test.critical(method.alpha()), test.p());
    }

    @Override
    public List<Band> band() {
        return ConfidenceBand.of(curve.fit, 0, curve.highest, curve.scale, method.confidence());
    }

    @Override
    public List<Point> precisionProfile(int replicates) {
        return new EpshteinProfile(curve, replicates).points(Collections.max(method.get(CalibrationKeys.REQUIRED_RSD)));
    }
}
