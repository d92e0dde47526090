package org.quantlims.core.internal.check;

import java.util.List;
import org.quantlims.core.internal.StaticFields;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Sequence;

/**
 * Reads the sequence and the computed figures, and gives flags. It changes no figure and has no state. A check declares
 * its {@link Finding}s and its keys as static fields, where the method and the record find them by reflection.
 */
public interface Check {
    default List<Finding> findings() {
        return StaticFields.of(getClass(), Finding.class);
    }

    /** Returns whether the analyte has anything of the kind that is checked. Ratios have no rows, and most checks pass them by. */
    default boolean appliesTo(AnalyteRun run) {
        return !run.analyte().rows().isEmpty();
    }

    /** Returns whether the check compares results with one another, and so sees all plates at once, with no curve. */
    default boolean spansPlates() {
        return false;
    }

    /** Before anything is computed, marks the rows that cannot be used. */
    default void screen(Analyte analyte, Sequence sequence) {}

    void examine(AnalyteRun run, Findings findings);

    /** After all checks, turns a flag into a bound. */
    default void conclude(AnalyteRun run) {}
}
