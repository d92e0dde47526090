package org.quantlims.core.internal.check.series;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.LogSample;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.sequence.ResponseScale;

/** Whether a series rises as steeply as the others. An internal standard cancels the matrix, so their slopes should agree. */
final class SlopeCheck implements Check {
    private static final Finding UNLIKE = Finding.warning("SLOPE_UNLIKE_RUN", Release.V1_2);
    private static final int FEWEST = 5;
    private static final double NARROWEST = 25;
    private static final double SDS = 4;

    /** What series must share for their slopes to compare. More sample with the same internal standard gives a steeper line. */
    private record Scale(
            ResponseScale responses,
            @Nullable String unit,
            @Nullable Double sampleVolume) {
        static Scale of(QuantifiedSeries quantified) {
            ResponseScale responses = quantified.estimates().series.responses;
            Peak first = quantified.outcome().rows().get(0).peak();
            return new Scale(
                    responses, first.unit(), responses.internalConc() ? null : first.number(Column.SAMPLE_VOLUME));
        }
    }

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return !run.series().isEmpty();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<List<QuantifiedSeries>> groups = run.series().stream()
                .filter(series -> series.estimates().series.responses.internal()
                        && !series.outcome().failed())
                .collect(Collectors.groupingBy(Scale::of))
                .values()
                .stream()
                .filter(alike -> alike.size() >= FEWEST)
                .toList();
        if (groups.isEmpty()) {
            findings.cannotRun("lacks.fiveSlopes");
        }
        groups.forEach(alike -> examine(alike, findings));
    }

    private static void examine(List<QuantifiedSeries> alike, Findings findings) {
        LogSample slopes = new LogSample(alike.stream().mapToDouble(SlopeCheck::slope));
        double usual = slopes.median();
        double allowed = Math.max(NARROWEST, SDS * slopes.robustSd());
        for (QuantifiedSeries series : alike) {
            if (Threshold.offBy(slope(series), usual, allowed)) {
                findings.flag(series.outcome(), UNLIKE, 100 * slope(series) / usual, allowed);
            }
        }
    }

    private static double slope(QuantifiedSeries series) {
        return series.estimates().line.fit.coefficient(1);
    }
}
