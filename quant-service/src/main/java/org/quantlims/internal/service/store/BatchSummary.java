package org.quantlims.internal.service.store;

import java.util.Locale;

/**
 * A batch as a list shows it.
 *
 * @param revision the latest; 0 if it has none, as a repeat or a rejected drop
 * @param results the number of the latest revision's results
 */
public record BatchSummary(StoredBatch batch, int revision, int results, State state, boolean discarded) {
    /** What a batch waits for. */
    public enum State {
        /** A person must look at a cause, a held result or a refused message. */
        REVIEW,
        /** It is ready for an approver's signature, though some orders may be missing. */
        APPROVAL,
        SENDING,
        DONE,
        UNREADABLE;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
