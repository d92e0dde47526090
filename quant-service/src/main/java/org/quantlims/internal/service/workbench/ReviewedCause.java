package org.quantlims.internal.service.workbench;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.internal.service.store.ReviewEvent;

/**
 * A cause, with what has been decided on it.
 *
 * @param id names it in an address, and stays the same while its values change
 * @param stamp changes with its values, so that a decision holds only for what was seen
 * @param results the preferred results that it falls on, and that are not rejected
 * @param verdict the acceptance or rejection that holds for it; null if there is none
 * @param open whether it still needs a decision. It does not once its results are all rejected, or decided in the outbox.
 */
public record ReviewedCause(
        Cause cause,
        String id,
        String stamp,
        List<Result> results,
        @Nullable ReviewEvent verdict,
        boolean open) {
    /** A failure can be mended or rejected, but never accepted. */
    public boolean isFailure() {
        return cause.severity() == Flag.Severity.FAILURE;
    }

    public boolean isAccepted() {
        return verdict != null && verdict.kind() == ReviewEvent.Kind.ACCEPTED;
    }
}
