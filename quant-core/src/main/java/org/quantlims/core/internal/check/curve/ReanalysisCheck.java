package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.calibration.M10Acceptance;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;

/** The samples that ICH M10 wants repeated: those that a narrowed range left out, and those diluted to below it. */
final class ReanalysisCheck implements M10Check {
    private static final Finding RANGE_NARROWED = Finding.warning("REANALYSE", Release.V1_1);
    private static final Finding DILUTED_TOO_FAR = Finding.warning("REANALYSE__DILUTED", Release.V1_1);

    @Override
    public void examine(M10Acceptance.Verdict verdict, AnalyteRun run, Findings findings) {
        Interval range = requireNonNull(run.curve()).figures().range();
        // A reporting limit above the lowest standard would have made these samples "less than" anyway.
        boolean raised = verdict.lost().low() < 1 && run.curve().limits().reporting() <= range.low();
        for (Outcome outcome : M10Check.unknowns(run)) {
            Result.Qualifier side = outcome.qualifier();
            if (side == null || outcome.failed()) {
                continue;
            }
            Estimate estimate = outcome.estimate();
            double ofLimit = estimate == null ? 0 : estimate.value() / outcome.limit();
            if (side == Result.Qualifier.BELOW && outcome.dilution() > verdict.usualDilution()) {
                findings.flag(outcome, DILUTED_TOO_FAR, outcome.dilution());
            } else if (side == Result.Qualifier.BELOW
                    ? raised && ofLimit >= verdict.lost().low()
                    : ofLimit <= verdict.lost().high()) {
                findings.flag(
                        outcome,
                        RANGE_NARROWED,
                        range.low(),
                        range.high(),
                        range.low() * verdict.lost().low(),
                        range.high() * verdict.lost().high());
            }
        }
    }
}
