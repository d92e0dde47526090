package org.quantlims.core.internal.check.batch;

import java.util.List;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;

/** Whether the unknowns as a whole have more or less internal standard than the standards and QCs. */
final class InternalStandardShiftCheck implements Check {
    static final Key<Double> ALLOWED =
            Key.positive("checks.internalStandard.shift").orElse(50.0);

    private static final Finding OF_RESULT = Finding.warning("INTERNAL_STANDARD_SHIFT", Release.V1_2);
    private static final Finding OF_RUN = Finding.warning("INTERNAL_STANDARD_SHIFT__RUN", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return !run.analyte().withRole(Role.UNKNOWN).isEmpty();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        UsualInternalStandard usual = UsualInternalStandard.of(run.analyte(), run.sequence());
        if (usual == null) {
            findings.cannotRun("lacks.internalStandard");
            return;
        }
        InternalStandardLevels levels = InternalStandardLevels.of(run.analyte(), run.sequence(), usual);
        double allowed = run.method().get(ALLOWED);
        if (!levels.areEnoughToCompare()) {
            findings.cannotRun("lacks.fourOfEach");
        } else if (levels.areShifted(allowed)) {
            double share = 100 * levels.unknowns().median() / levels.known().median();
            for (Outcome outcome : run.outcomes()) {
                if (outcome.technique() != Result.Technique.ADDITION) {
                    findings.flag(outcome, OF_RESULT, share, allowed);
                }
            }
            findings.flagRunOnce(OF_RUN, List.of(List.of(run.analyte().name())));
        }
    }
}
