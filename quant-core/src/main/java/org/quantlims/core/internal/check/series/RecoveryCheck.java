package org.quantlims.core.internal.check.series;

import org.quantlims.api.result.Addition;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** Whether enough of the analyte survives preparation and matrix, and whether the recovery can be true at all. */
final class RecoveryCheck implements SeriesCheck {
    private static final Finding LOW = Finding.note("LOW_RECOVERY", Release.V1_0);
    private static final Finding IMPLAUSIBLE = Finding.warning("RECOVERY_IMPLAUSIBLE", Release.V1_1);
    private static final double GOOD = 0.70;
    private static final double LEAST = 0.10;
    private static final double MOST = 2;

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        if (run.series().stream().allMatch(series -> series.figures().recovery() == null)) {
            findings.cannotRun("lacks.recovery");
        }
        SeriesCheck.super.examine(run, findings);
    }

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        Addition.Recovery recovery = series.figures().recovery();
        if (recovery == null) {
            return;
        }
        double mean = recovery.summary().mean();
        if (mean < LEAST || mean > MOST) {
            findings.flag(series.outcome(), IMPLAUSIBLE, 100 * mean);
        }
        if (mean < GOOD) {
            findings.flag(series.outcome(), LOW, 100 * mean);
        }
    }
}
