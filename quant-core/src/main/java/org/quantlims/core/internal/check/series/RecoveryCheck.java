package org.quantlims.core.internal.check.series;

import org.quantlims.api.result.Addition;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;

/** Whether enough of the analyte survives preparation and matrix. */
final class RecoveryCheck implements SeriesCheck {
    private static final Finding LOW = Finding.note("LOW_RECOVERY");
    private static final double GOOD = 0.70;

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        Addition.Recovery recovery = series.figures().recovery();
        if (recovery != null && recovery.summary().mean() < GOOD) {
            findings.flag(series.outcome(), LOW, 100 * recovery.summary().mean());
        }
    }
}
