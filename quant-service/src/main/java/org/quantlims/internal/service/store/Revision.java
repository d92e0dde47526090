package org.quantlims.internal.service.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One computation of a batch, which never changes. Its parent is the revision before it.
 *
 * @param origin its batch and number, and the folder of its record and report
 * @param author null for a drop from an inbox
 * @param results the number of its preferred results
 */
public record Revision(
        Item.Origin origin,
        Recipe recipe,
        @Nullable String author,
        @Nullable String reason,
        Instant created,
        int results) {
    public int number() {
        return origin.version().revision();
    }
}
