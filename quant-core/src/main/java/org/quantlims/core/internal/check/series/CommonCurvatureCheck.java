package org.quantlims.core.internal.check.series;

import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.result.Estimate;
import org.quantlims.core.internal.addition.CommonCurvature;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.outcome.Outcome;

/** Whether all series bend one way, which no short series shows by itself. */
final class CommonCurvatureCheck implements Check {
    private static final Finding CURVED = Finding.warning("CURVED_RESPONSE__RUN", Release.V1_1);
    private static final double P = 0.01;
    private static final double MOVES = 0.05;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.series().size() > 1;
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        run.series().stream()
                .collect(Collectors.groupingBy(series -> series.estimates().series.responses))
                .values()
                .forEach(alike -> examine(alike, findings));
    }

    private static void examine(List<QuantifiedSeries> alike, Findings findings) {
        CommonCurvature curvature = CommonCurvature.of(alike.stream()
                .filter(series -> !series.scattered()
                        && (series.figures().suspect() == null
                                || series.figures().suspect().excluded()))
                .map(QuantifiedSeries::estimates)
                .toList());
        if (curvature == null || !(curvature.p() < P)) {
            return;
        }
        for (QuantifiedSeries series : alike) {
            Outcome outcome = series.outcome();
            Estimate estimate = series.estimates().by(series.estimator());
            if (estimate == null
                    || series.estimator() == AdditionKeys.Estimator.QUADRATIC
                    || outcome.flags().has(CURVED.code())) {
                continue;
            }
            double shift = curvature.shift(series.estimates(), series.estimator());
            if (Math.abs(shift) > MOVES * Math.abs(estimate.value())) {
                findings.flag(
                        outcome,
                        CURVED,
                        estimate.value() * outcome.factor(),
                        (estimate.value() + shift) * outcome.factor());
            }
        }
    }
}
