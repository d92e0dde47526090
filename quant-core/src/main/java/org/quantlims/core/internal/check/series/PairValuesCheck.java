package org.quantlims.core.internal.check.series;

import org.quantlims.api.result.Summary;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** Whether every pair has a value, and the values look normal. */
final class PairValuesCheck implements SeriesCheck {
    private static final Finding EQUAL = Finding.note("EQUAL_RESPONSES", Release.V1_0);
    private static final Finding NOT_NORMAL = Finding.note("NOT_NORMAL", Release.V1_0);

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        if (series.estimates().equalResponses > 0) {
            findings.flag(series.outcome(), EQUAL, series.estimates().equalResponses);
        }
        Summary.Normality normality = series.estimates().pairSummary.normalityAfter();
        if (normality != null && !normality.normal()) {
            findings.flag(series.outcome(), NOT_NORMAL);
        }
    }
}
