package org.quantlims.core.internal.check.series;

import java.util.List;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether the sample itself shows a peak. If not, what its spiked portions extrapolate to is only an upper bound. */
final class UnspikedCheck implements SeriesCheck {
    private static final Finding NO_PEAK = Finding.warning("UNSPIKED_NOT_DETECTED", Release.V1_1);
    private static final Finding NO_BOUND = Finding.failure("UNSPIKED_NOT_DETECTED__NO_BOUND", Release.V1_1);

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        Outcome outcome = series.outcome();
        Estimate estimate = outcome.estimate();
        if (estimate != null && !outcome.failed() && lacksPeak(outcome.rows())) {
            findings.flag(outcome, estimate.interval() == null ? NO_BOUND : NO_PEAK, estimate.value());
        }
    }

    /** Some data systems write an area of zero for a peak that they did not find. */
    private static boolean lacksPeak(List<Measurement> rows) {
        boolean injected = false;
        for (Measurement row : rows) {
            if (row.conc() == 0 && row.raw() > 0) {
                return false;
            }
            injected |= row.conc() == 0;
        }
        return injected;
    }

    @Override
    public void conclude(AnalyteRun run) {
        for (QuantifiedSeries series : run.series()) {
            Outcome outcome = series.outcome();
            Estimate quantity = outcome.quantity();
            if (quantity != null && quantity.interval() != null && lacksPeak(outcome.rows())) {
                outcome.bounded(Result.Qualifier.BELOW, quantity.interval().high() / outcome.factor());
            }
        }
    }
}
