package org.quantlims.core.internal.check;

import org.quantlims.core.internal.addition.QuantifiedSeries;

/** A check of each addition series by itself. */
public interface SeriesCheck extends Check {
    void examine(QuantifiedSeries series, Findings findings);

    @Override
    default boolean appliesTo(AnalyteRun run) {
        return !run.series().isEmpty();
    }

    @Override
    default void examine(AnalyteRun run, Findings findings) {
        run.series().forEach(series -> examine(series, findings));
    }
}
