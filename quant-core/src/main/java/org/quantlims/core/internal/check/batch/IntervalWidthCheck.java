package org.quantlims.core.internal.check.batch;

import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;

/** Whether a value is known well enough to be signed unseen. */
final class IntervalWidthCheck implements Check {
    private static final Finding TOO_WIDE = Finding.warning("INTERVAL_TOO_WIDE", Release.V1_1);
    private static final Key<Double> ALLOWED = Key.positive("checks.width").orElse(50.0);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return !run.outcomes().isEmpty();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        double allowed = run.method().get(ALLOWED);
        for (Outcome outcome : run.outcomes()) {
            Estimate quantity = outcome.quantity();
            Interval interval = quantity == null ? null : quantity.interval();
            if (quantity != null && interval != null && quantity.value() > 0) {
                double half = 50 * (interval.high() - interval.low()) / quantity.value();
                if (Threshold.over(half, allowed)) {
                    findings.flag(outcome, TOO_WIDE, half, allowed, Text.of(remedy(outcome, run.method())));
                }
            }
        }
    }

    private static String remedy(Outcome outcome, AnalyteMethod method) {
        if (outcome.rows().isEmpty()) {
            return "narrow.parts";
        }
        if (outcome.weighings() != null) {
            return "narrow.weighings";
        }
        if (outcome.technique() != Result.Technique.ADDITION) {
            return switch (method.get(CalibrationKeys.WEIGHT)) {
                case NONE -> "narrow.weight";
                case INVERSE_X -> "narrow.steeperWeight";
                default -> "narrow.standards";
            };
        }
        if (method.get(AdditionKeys.NOISE) == AdditionKeys.Noise.RUN) {
            return "narrow.additions";
        }
        return method.get(AdditionKeys.ESTIMATOR) == AdditionKeys.Estimator.REGRESSION
                ? "narrow.pool"
                : "narrow.estimator";
    }
}
