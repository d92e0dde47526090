package org.quantlims.core.internal.check;

import static java.util.Objects.requireNonNull;

import org.quantlims.core.internal.calibration.FittedCurve;

/** A check of a curve that could be fitted, or of what was read from it. */
public interface CurveCheck extends Check {
    void examine(FittedCurve fitted, AnalyteRun run, Findings findings);

    @Override
    default boolean appliesTo(AnalyteRun run) {
        return run.curve() != null;
    }

    @Override
    default void examine(AnalyteRun run, Findings findings) {
        examine(requireNonNull(run.curve()), run, findings);
    }
}
