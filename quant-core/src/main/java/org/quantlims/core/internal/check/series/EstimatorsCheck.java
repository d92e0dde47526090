package org.quantlims.core.internal.check.series;

import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** Whether the mean of the pairs lies within the line's interval. */
final class EstimatorsCheck implements SeriesCheck {
    private static final Finding DISAGREE = Finding.warning("ESTIMATORS_DISAGREE", Release.V1_0);

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        if (series.scattered() || series.estimates().line.shared != null) {
            // Shared noise tests the series' scatter itself, which is what makes the estimators differ.
            return;
        }
        Interval line = series.estimates().regression.interval();
        double mean = series.estimates().pairwise.value();
        double rounding = 1e-9 * (Math.abs(mean) + series.estimates().series.largestAddition());
        if (line != null && (mean < line.low() - rounding || mean > line.high() + rounding)) {
            double dilution = series.outcome().factor();
            findings.flag(series.outcome(), DISAGREE, mean * dilution, line.low() * dilution, line.high() * dilution);
        }
    }
}
