package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.calibration.M10Acceptance;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.outcome.Outcome;

/** A check that applies where the method asks for the run acceptance of ICH M10. */
interface M10Check extends Check {
    void examine(M10Acceptance.Verdict verdict, AnalyteRun run, Findings findings);

    @Override
    default boolean appliesTo(AnalyteRun run) {
        return run.curve() != null && run.curve().m10() != null;
    }

    @Override
    default void examine(AnalyteRun run, Findings findings) {
        examine(requireNonNull(requireNonNull(run.curve()).m10()), run, findings);
    }

    /** Returns the results that were read from the curve. */
    static List<Outcome> unknowns(AnalyteRun run) {
        return run.outcomes().stream()
                .filter(outcome -> outcome.technique() == Result.Technique.CALIBRATION)
                .toList();
    }
}
