package org.quantlims.internal.service.store;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.ResultKey;

/**
 * One thing that a person did with a batch in the workbench. The store keeps it as it is declared here.
 *
 * @param revision the latest at the time, or the one that was saved
 * @param cause the cause that was decided on; null for another kind of event
 * @param results those that it concerned
 */
public record ReviewEvent(
        Kind kind,
        int revision,
        Instant time,
        String person,
        String reason,
        @Nullable DecidedCause cause,
        List<Change> results) {
    /** What was done. */
    public enum Kind {
        REVISED,
        ACCEPTED,
        REJECTED,
        REOPENED,
        RELEASED,
        REBUILT,
        RESENT,
        DISMISSED,
        WITHDRAWN,
        DISCARDED
    }

    /**
     * A cause as it was when it was decided on.
     *
     * @param stamp the same only for the same cause with the same values
     */
    public record DecidedCause(
            String code, @Nullable String analyte, @Nullable String sample, String stamp) {}

    /**
     * One result, as it is reported with its unit. It is empty if it failed, and null if there was none.
     *
     * @param before for a decision, the same as after
     */
    public record Change(
            String sample,
            String analyte,
            @Nullable String before,
            @Nullable String after) {
        public ResultKey key() {
            return new ResultKey(sample, analyte);
        }
    }
}
