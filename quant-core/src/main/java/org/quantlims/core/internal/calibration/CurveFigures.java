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
import org.quantlims.core.internal.outcome.Rounding;
import org.quantlims.core.internal.summary.ConfidenceBand;
import org.quantlims.stats.FTest;
import org.quantlims.stats.LeastSquares;

/** A curve as the result gives it. */
record CurveFigures(CalibrationCurve curve, AnalyteMethod method) implements CurveDetail {
    Curve toCurve() {
        LeastSquares fit = curve.fit;
        // Responses at one level have no spread for a centred R² to explain.
        boolean oneLevel = curve.model.isSingleLevel();
        return new Curve(
                term(0),
                fit.coefficient(1),
                term(2),
                sdOf(0),
                Math.sqrt(fit.covariance(1, 1)),
                sdOf(2),
                Math.sqrt(fit.residualVariance()),
                oneLevel ? fit.r2Uncentred() : fit.r2(),
                fit.r2Uncentred(),
                range(),
                oneLevel ? null : MandelTest.of(curve).map(this::figures).orElse(null),
                oneLevel ? null : LackOfFitTest.of(curve).map(this::figures).orElse(null),
                this);
    }

    private Interval range() {
        if (curve.model.authentic() || curve.model.isSingleLevel()) {
            return new Interval(
                    Rounding.nominal(curve.lowest * curve.scale), Rounding.nominal(curve.highest * curve.scale));
        }
        List<Double> nominal = Standard.aboveZero(curve.standards).stream()
                .map(Standard::nominal)
                .toList();
        return new Interval(Collections.min(nominal), Collections.max(nominal));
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
        return ConfidenceBand.of(
                curve.fit, 0, curve.highest - Math.max(0, curve.endogenous), curve.scale, method.confidence());
    }

    @Override
    public List<Point> precisionProfile(int replicates) {
        return new EpshteinProfile(curve, replicates).points(Collections.max(method.get(CalibrationKeys.REQUIRED_RSD)));
    }
}
