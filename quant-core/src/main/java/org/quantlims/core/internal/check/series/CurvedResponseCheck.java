package org.quantlims.core.internal.check.series;

import org.quantlims.core.internal.addition.Estimates;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.stats.LeastSquares;
import org.quantlims.stats.Student;

/** Whether a series bends. The t test of the quadratic term is Mandel's F test. */
final class CurvedResponseCheck implements SeriesCheck {
    private static final Finding CURVED = Finding.warning("CURVED_RESPONSE");
    private static final Finding NO_ROOT = Finding.warning("CURVED_RESPONSE__NO_ROOT");
    private static final Finding ALLOWED_FOR = Finding.note("CURVED_RESPONSE__REPORTED");
    private static final double P = 0.01;

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        Estimates estimates = series.estimates();
        if (estimates.parabola == null || !isCurved(estimates.line.fit, estimates.parabola)) {
            return;
        }
        if (estimates.quadratic == null) {
            findings.flag(series.outcome(), NO_ROOT);
        } else {
            findings.flag(
                    series.outcome(),
                    series.estimator() == AdditionKeys.Estimator.QUADRATIC ? ALLOWED_FOR : CURVED,
                    estimates.quadratic.value() * series.outcome().factor());
        }
    }

    private static boolean isCurved(LeastSquares line, LeastSquares parabola) {
        if (parabola.residualSquares() == 0) {
            return line.residualSquares() > 0;
        }
        double t = Math.abs(parabola.coefficient(2)) / Math.sqrt(parabola.covariance(2, 2));
        return t > Student.upper(P / 2, parabola.degreesOfFreedom());
    }
}
