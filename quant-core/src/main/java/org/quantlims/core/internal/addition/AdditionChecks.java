package org.quantlims.core.internal.addition;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Summary;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/** The checks of a series that has an estimate. Messages give results with the dilution applied, as they are reported. */
final class AdditionChecks {
    private static final double CURVED_P = 0.01;
    private static final double GOOD_RECOVERY = 0.70;

    private AdditionChecks() {}

    static void shape(Estimates estimates, String estimator, Outcome outcome) {
        Flags flags = outcome.flags();
        double dilution = outcome.dilution();
        if (estimates.parabola != null && isCurved(estimates.line.fit, estimates.parabola)) {
            if (estimates.quadratic == null) {
                flags.add(Finding.CURVED_RESPONSE__NO_ROOT);
            } else {
                flags.add(
                        estimator.equals("quadratic") ? Finding.CURVED_RESPONSE__REPORTED : Finding.CURVED_RESPONSE,
                        estimates.quadratic.value() * dilution);
            }
        }
        Interval line = estimates.regression.interval();
        double mean = estimates.pairwise.value();
        double rounding = 1e-9 * (Math.abs(mean) + estimates.series.largestAddition());
        if (line != null && (mean < line.low() - rounding || mean > line.high() + rounding)) {
            flags.add(Finding.ESTIMATORS_DISAGREE, mean * dilution, line.low() * dilution, line.high() * dilution);
        }
    }

    /** The t test of the quadratic term is Mandel's F test. */
    private static boolean isCurved(LeastSquares line, LeastSquares parabola) {
        if (parabola.residualSquares() == 0) {
            return line.residualSquares() > 0;
        }
        double t = Math.abs(parabola.coefficient(2)) / Math.sqrt(parabola.covariance(2, 2));
        return t > Student.upper(CURVED_P / 2, parabola.degreesOfFreedom());
    }

    static void design(Series series, double value, Flags flags) {
        int first = 0;
        while (series.added[first] == 0) {
            first++;
        }
        double edge = 1 + 1e-9;
        if (value > 0 && series.added[first] > 10 * value * edge) {
            flags.add(Finding.ADDITIONS_TOO_LARGE, series.added[first], value);
        }
        if (series.largestAddition() * edge < value / 2) {
            flags.add(Finding.ADDITIONS_TOO_SMALL, series.largestAddition(), value);
        }
    }

    static void notes(Estimates estimates, Addition.@Nullable Recovery recovery, Flags flags) {
        if (estimates.equalResponses > 0) {
            flags.add(Finding.EQUAL_RESPONSES, estimates.equalResponses);
        }
        Summary.Normality normality = estimates.pairSummary.normalityAfter();
        if (normality != null && !normality.normal()) {
            flags.add(Finding.NOT_NORMAL);
        }
        if (recovery != null && recovery.summary().mean() < GOOD_RECOVERY) {
            flags.add(Finding.LOW_RECOVERY, 100 * recovery.summary().mean());
        }
    }
}
