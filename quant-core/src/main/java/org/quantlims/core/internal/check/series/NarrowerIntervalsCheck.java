package org.quantlims.core.internal.check.series;

import java.util.List;
import org.quantlims.core.internal.addition.NarrowerIntervals;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.SharedNoise;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** Tells the run, in a note, which keys or portions would narrow its intervals. */
final class NarrowerIntervalsCheck implements Check {
    private static final Finding NARROWER = Finding.note("INTERVALS_COULD_BE_NARROWER", Release.V1_1);
    private static final Finding UNSPIKED = Finding.note("INTERVALS_COULD_BE_NARROWER__UNSPIKED", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return !run.series().isEmpty();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<String> keys = NarrowerIntervals.keys(run.series(), run.method());
        if (!keys.isEmpty()) {
            findings.flagRunOnce(NARROWER, List.of(List.of(run.analyte().name()), keys));
        }
        if (run.series().stream().anyMatch(NarrowerIntervalsCheck::isPooled)
                && run.series().stream().noneMatch(NarrowerIntervalsCheck::hasSecondUnspiked)) {
            findings.flagRunOnce(UNSPIKED, List.of(List.of(run.analyte().name())));
        }
    }

    private static boolean isPooled(QuantifiedSeries series) {
        SharedNoise noise = series.estimates().line.shared;
        return noise != null && !noise.isStated();
    }

    private static boolean hasSecondUnspiked(QuantifiedSeries series) {
        return series.estimates().series.added[1] == 0;
    }
}
