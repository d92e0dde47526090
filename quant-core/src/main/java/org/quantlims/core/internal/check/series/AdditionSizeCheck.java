package org.quantlims.core.internal.check.series;

import org.quantlims.api.result.Estimate;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** Whether the additions suit the sample: the first at most ten times its level, and the last at least half. */
final class AdditionSizeCheck implements SeriesCheck {
    private static final Finding TOO_LARGE = Finding.warning("ADDITIONS_TOO_LARGE", Release.V1_0);
    private static final Finding TOO_SMALL = Finding.warning("ADDITIONS_TOO_SMALL", Release.V1_0);

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        Estimate estimate = series.estimates().by(series.estimator());
        if (estimate == null) {
            return;
        }
        double[] added = series.estimates().series.added;
        int first = 0;
        while (added[first] == 0) {
            first++;
        }
        if (estimate.value() > 0 && Threshold.over(added[first], 10 * estimate.value())) {
            findings.flag(series.outcome(), TOO_LARGE, added[first], estimate.value());
        }
        if (Threshold.under(added[added.length - 1], estimate.value() / 2)) {
            findings.flag(series.outcome(), TOO_SMALL, added[added.length - 1], estimate.value());
        }
    }
}
