package org.quantlims.core.internal.check.series;

import org.quantlims.core.internal.addition.Estimates;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AdditionKeys;

/** Whether a series bends: a parabola fits it significantly better than the line.  */
final class CurvedResponseCheck implements SeriesCheck {
    private static final Finding CURVED = Finding.warning("CURVED_RESPONSE", Release.V1_0);
    private static final Finding NO_ROOT = Finding.warning("CURVED_RESPONSE__NO_ROOT", Release.V1_0);
    private static final Finding ALLOWED_FOR = Finding.note("CURVED_RESPONSE__REPORTED", Release.V1_0);
    private static final double P = 0.01;

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        Estimates estimates = series.estimates();
        if (estimates.parabola == null || !estimates.line.bends(estimates.parabola, P)) {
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
}
