package org.quantlims.api.result;

import java.util.List;
import org.quantlims.api.batch.Role;

/**
 * One figure of an analyte along the sequence, with the limits that a check holds it to.
 *
 * @param kind what is followed
 * @param spots the injections that have the figure, in the order of the run
 * @param limits the range within which it passes
 */
public record Trend(Kind kind, List<Spot> spots, Interval limits) {
    /** Copies the list. */
    public Trend {
        spots = List.copyOf(spots);
    }

    /** What is followed. */
    public enum Kind {
        /** The internal standard's response, in per cent of the standards' median. */
        INTERNAL_STANDARD,
        /** The error of the quality controls, in per cent. */
        QC,
        /** The retention time less the expected one, in minutes. */
        RETENTION_TIME
    }

    /**
     * One injection.
     *
     * @param injection its place in the run, from 1
     * @param role what it is for
     * @param value the figure
     */
    public record Spot(int injection, Role role, double value) {}
}
