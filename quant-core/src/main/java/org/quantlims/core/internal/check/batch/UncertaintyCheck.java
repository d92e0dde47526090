package org.quantlims.core.internal.check.batch;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.quantlims.api.result.Budget;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;

/** Whether a budget meets its target, and a simulation bears its interval out. */
final class UncertaintyCheck implements Check {
    private static final Finding ABOVE_TARGET = Finding.warning("UNCERTAINTY_ABOVE_TARGET", Release.V1_0);
    private static final Finding NOT_BORNE_OUT = Finding.warning("MONTE_CARLO_DISAGREES", Release.V1_0);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.outcomes().stream().anyMatch(outcome -> outcome.budget() != null);
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        for (Outcome outcome : run.outcomes()) {
            Budget budget = outcome.budget();
            if (budget == null || outcome.failed()) {
                continue;
            }
            if (Objects.equals(budget.withinTarget(), false)) {
                findings.flag(outcome, ABOVE_TARGET, budget.relativeExpanded(), requireNonNull(budget.target()));
            }
            Budget.MonteCarlo simulated = budget.monteCarlo();
            if (simulated != null && !simulated.agrees()) {
                findings.flag(
                        outcome,
                        NOT_BORNE_OUT,
                        simulated.interval().low(),
                        simulated.interval().high());
            }
        }
    }
}
