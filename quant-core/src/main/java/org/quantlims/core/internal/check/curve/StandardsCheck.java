package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.CurveCheck;

/** A check of the standards and their fit. A curve that is another compound's has had it there. */
interface StandardsCheck extends CurveCheck {
    @Override
    default boolean appliesTo(AnalyteRun run) {
        return run.curve() != null && !requireNonNull(run.calibrator()).isBorrowed();
    }
}
