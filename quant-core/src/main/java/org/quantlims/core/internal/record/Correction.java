package org.quantlims.core.internal.record;

import java.util.List;
import java.util.function.Predicate;
import org.quantlims.api.result.RunResult;
import org.quantlims.core.internal.flag.Release;

/**
 * A figure that a release corrected, so that an older record may differ. docs/upgrading.md lists them all.
 *
 * @param mayConcern whether a run is of the kind that it changed
 */
record Correction(Release release, String words, Predicate<RunResult> mayConcern) {
    static final List<Correction> ALL = List.of(new Correction(
            Release.V1_1,
            "Since 1.1.0 a standard that ICH M10 drops from the curve enters no recovery.",
            run -> dropsAStandard(run) && run.results().stream().anyMatch(result -> result.addition() != null)));

    private static boolean dropsAStandard(RunResult run) {
        return run.calibrations().stream()
                .flatMap(curve -> curve.flags().stream())
                .anyMatch(flag -> flag.code().equals("STANDARD_DROPPED"));
    }
}
