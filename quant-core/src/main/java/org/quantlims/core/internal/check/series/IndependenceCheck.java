package org.quantlims.core.internal.check.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.addition.Estimates;
import org.quantlims.core.internal.addition.LevelMeans;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.SharedNoise;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.outcome.Outcome;

/** Whether replicates that count as independent look like re-injections of one vial. */
final class IndependenceCheck implements Check {
    private static final Finding ALIKE = Finding.warning("REPLICATES_NOT_INDEPENDENT", Release.V1_1);
    private static final Finding NO_VALUE = Finding.warning("REPLICATES_NOT_INDEPENDENT__NO_VALUE", Release.V1_1);
    private static final Finding IN_RUN = Finding.warning("REPLICATES_NOT_INDEPENDENT__RUN", Release.V1_1);
    private static final double P = 0.01;
    private static final double WIDER = 1.5;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.series().stream()
                .map(series -> series.estimates().series)
                .anyMatch(series -> series.levels() < series.size());
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        Map<SharedNoise, List<QuantifiedSeries>> pools = new HashMap<>();
        for (QuantifiedSeries series : run.series()) {
            Estimate estimate = series.estimates().by(series.estimator());
            SharedNoise shared = series.estimates().line.shared;
            if (estimate != null && estimate.interval() != null && shared == null) {
                alone(series, estimate.interval(), run.method(), findings);
            } else if (estimate != null && shared != null) {
                pools.computeIfAbsent(shared, any -> new ArrayList<>()).add(series);
            }
        }
        pools.values().forEach(pool -> together(pool, run.method(), findings));
    }

    private static LevelMeans split(QuantifiedSeries series) {
        return LevelMeans.of(series.estimates(), series.estimates().curveOf(series.estimator()));
    }

    private static void alone(QuantifiedSeries series, Interval reported, AnalyteMethod method, Findings findings) {
        Estimates estimates = series.estimates();
        Outcome outcome = series.outcome();
        if (estimates.series.levels() == estimates.series.size()
                || !split(series).differ(P)) {
            return;
        }
        // A bend is lack of fit too. Where it explains the levels' scatter, it has its own flag.
        if (outcome.flags().has("CURVED_RESPONSE")
                && estimates.parabola != null
                && !LevelMeans.of(estimates, estimates.parabola).differ(P)) {
            return;
        }
        Estimate ofMeans = LevelMeans.estimate(estimates.series, method);
        Interval wide = ofMeans == null ? null : ofMeans.interval();
        if (wide == null) {
            findings.flag(outcome, NO_VALUE);
        } else if (wide.high() - wide.low() > WIDER * (reported.high() - reported.low())) {
            findings.flag(outcome, ALIKE, wide.low() * outcome.factor(), wide.high() * outcome.factor());
        }
    }

    /** Short series show it only together, and re-injections in some make the pool too small for all. */
    private static void together(List<QuantifiedSeries> pool, AnalyteMethod method, Findings findings) {
        LevelMeans all = pool.stream().map(IndependenceCheck::split).reduce(LevelMeans.NONE, LevelMeans::plus);
        if (!all.differ(P)) {
            return;
        }
        for (QuantifiedSeries series : pool) {
            double widening = all.widening(series.outcome().degreesOfFreedom(), method.confidence());
            if (widening > WIDER) {
                findings.flag(series.outcome(), IN_RUN, widening);
            }
        }
    }
}
