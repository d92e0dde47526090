package org.quantlims.core.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.summary.SlopeTest;
import org.quantlims.stats.LeastSquares;

/** A curve that rises over all its standards, and so can be read backwards. It works on x = C/C_IS throughout. */
public final class CalibrationCurve implements ResponseFunction {

    public final Model model;
    public final LeastSquares fit;
    /** The standards in the fit, by rising x. */
    public final List<Standard> standards;
    /** What an authentic matrix adds to each standard's x; otherwise 0. */
    public final double endogenous;
    /** The lower end of the range: as a rule, the lowest x above zero. */
    public final double lowest;

    public final double highest;
    /** The C_IS by which the curve's own figures become concentrations: that of its lowest standard. */
    public final double scale;

    private final Interval range;

    private CalibrationCurve(Model model, LeastSquares fit, List<Standard> standards) {
        this.model = model;
        this.fit = fit;
        this.standards = standards;
        Standard first = standards.stream()
                .filter(standard -> standard.x() > 0)
                .findFirst()
                .orElseThrow();
        scale = first.scale();
        endogenous = model.authentic() ? AuthenticMatrix.level(fit) : 0;
        double pool = Math.max(0, endogenous);
        boolean fromPool = pool > 0 && standards.get(0).x() == 0 && AuthenticMatrix.isMeasurable(fit, first.x());
        range = model.isSingleLevel()
                ? SingleLevel.range(standards, model)
                : new Interval(
                        fromPool ? pool : pool + first.x(),
                        pool + standards.get(standards.size() - 1).x());
        lowest = range.low();
        highest = range.high();
    }

    /** Fits standards that are in rising order and can carry the weight, or adds a failure and returns null. */
    static @Nullable CalibrationCurve fit(Model asked, List<Standard> standards, double alpha, Flags flags) {
        if (asked.isSingleLevel()) {
            return new CalibrationCurve(asked, requireNonNull(asked.fit(asked.terms(), standards)), standards);
        }
        int levels = Standard.levels(standards);
        Model model = asked.authentic() && levels > 1 ? AuthenticMatrix.weighted(asked, standards) : asked;
        int fewestLevels = model.isQuadratic() ? 3 : 2;
        int fewest = Math.max(fewestLevels, model.terms().count() + 1);
        LeastSquares fit =
                levels < fewestLevels || standards.size() < fewest ? null : model.fit(model.terms(), standards);
        LeastSquares line = fit == null || model.terms() == LeastSquares.Terms.LINEAR
                ? fit
                : model.fit(LeastSquares.Terms.LINEAR, standards);
        if (fit == null || line == null) {
            flags.add(
                    Finding.failure("NO_CALIBRATION__TOO_FEW", Release.V1_0),
                    model.name(),
                    fewestLevels,
                    fewest,
                    levels,
                    standards.size());
            return null;
        }
        CalibrationCurve curve = new CalibrationCurve(model, fit, standards);
        return curve.rises(line, alpha, flags) ? curve : null;
    }

    private boolean rises(LeastSquares line, double alpha, Flags flags) {
        boolean risesAtFoot = fit.slope(lowest) > 0;
        if (model.isQuadratic() && line.r2() > 0 && risesAtFoot != fit.slope(highest) > 0) {
            flags.add(
                    Finding.failure("NO_CALIBRATION__TURNS", Release.V1_0),
                    -fit.coefficient(1) / (2 * fit.coefficient(2)) * scale);
            return false;
        }
        if (!risesAtFoot || !SlopeTest.rises(line, alpha)) {
            flags.add(Finding.failure("NO_CALIBRATION__NOT_RISING", Release.V1_0));
            return false;
        }
        return true;
    }

    /** Returns the curve of a compound whose response is this many times as strong. */
    CalibrationCurve forResponseFactor(double factor) {
        List<Standard> scaled = standards.stream()
                .map(standard -> standard.forResponseFactor(factor))
                .toList();
        return new CalibrationCurve(model, requireNonNull(model.fit(model.terms(), scaled)), scaled);
    }

    /**
     * Returns the x of a standard with this response, on the branch that the standards lie on; NaN if it lies beyond the
     * vertex. In an authentic matrix that is the spike alone.
     */
    public double invert(double y) {
        return invert(fit, y);
    }

    private static double invert(LeastSquares fit, double y) {
        double rise = y - fit.coefficient(0);
        double b = fit.coefficient(1);
        double c = fit.coefficient(2);
        if (c == 0) {
            return rise / b;
        }
        double discriminant = b * b + 4 * c * rise;
        if (discriminant <= 0) {
            return Double.NaN;
        }
        // Two forms of one root; each avoids the other's cancellation.
        return b > 0 ? 2 * rise / (b + Math.sqrt(discriminant)) : (Math.sqrt(discriminant) - b) / (2 * c);
    }

    /**
     * Returns the SD of an x that was read from the mean of m injections, √(s²/(w(x)·m) + gᵀVg) / slope(x). For the
     * weight, x is held within the calibrated range. In an authentic matrix x = y/b, so only the slope's variance counts.
     * It is infinite where the curve does not rise.
     */
    double sd(double x, int m) {
        return sd(fit, x, model.weightAt(withinRange(x) - Math.max(0, endogenous)) * m);
    }

    /** The same for any fit of this model, and a response of this weight. */
    double sd(LeastSquares anyFit, double x, double weight) {
        double ofCurve = model.authentic() ? x * x * anyFit.covariance(1, 1) : anyFit.variance(x);
        double slope = anyFit.slope(x);
        return slope > 0 ? Math.sqrt(anyFit.residualVariance() / weight + ofCurve) / slope : Double.POSITIVE_INFINITY;
    }

    double withinRange(double x) {
        return Math.max(lowest, Math.min(highest, x));
    }

    boolean isUnweightedLine() {
        return model.terms() == LeastSquares.Terms.LINEAR && !model.isWeighted() && !model.authentic();
    }

    @Override
    public double read(double y) {
        return read(fit, y);
    }

    /** Returns the x that any fit of this model gives; NaN if it gives none. */
    double read(LeastSquares anyFit, double y) {
        return invert(anyFit, y) + (model.authentic() ? AuthenticMatrix.level(anyFit) : 0);
    }

    @Override
    public double responseAt(double x) {
        return fit.value(x - endogenous);
    }

    @Override
    public Interval range() {
        return range;
    }

    @Override
    public double limitAt(double limit, double internalConc) {
        return limit * (internalConc / scale);
    }

    @Override
    public Scatter scatter(double x, double[] vials) {
        return new Scatter(sd(x, vials.length), fit.degreesOfFreedom());
    }
}
