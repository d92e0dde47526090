package org.quantlims.core.internal.check.series;

import java.util.List;
import java.util.Objects;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.SlopeRatio;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** Whether the curve's slope holds in the samples' matrix, as the addition series of the batch show it. */
final class ParallelismCheck implements Check {
    private static final Finding NOT_PARALLEL = Finding.warning("NOT_PARALLEL", Release.V1_1);
    private static final double TOLERANCE = 0.15;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        // Standards that serve only a recovery are meant to differ from the samples.
        return run.curve() != null
                && !run.series().isEmpty()
                && run.outcomes().stream().anyMatch(outcome -> outcome.technique() == Result.Technique.CALIBRATION);
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<SlopeRatio> ratios = run.series().stream()
                .filter(series -> !series.outcome().failed())
                .map(QuantifiedSeries::slopeRatio)
                .filter(Objects::nonNull)
                .toList();
        Interval interval = ratios.isEmpty()
                ? null
                : SlopeRatio.intervalOfMean(ratios, run.method().confidence());
        if (interval == null) {
            findings.cannotRun("lacks.slopes");
            return;
        }
        double mean = ratios.stream().mapToDouble(SlopeRatio::value).average().orElseThrow();
        if (Math.abs(mean - 1) > TOLERANCE && (interval.low() > 1 || interval.high() < 1)) {
            findings.flagCurve(NOT_PARALLEL, mean, interval.low(), interval.high(), ratios.size());
        }
    }
}
