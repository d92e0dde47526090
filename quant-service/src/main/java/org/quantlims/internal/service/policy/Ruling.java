package org.quantlims.internal.service.policy;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation;

/** What is to become of a result at one destination. */
public sealed interface Ruling {
    /** It goes, as final, corrected or preliminary. */
    record Send(Observation.Standing standing) implements Ruling {}

    /**
     * It waits for a person. With no reasons, it does so for its warnings.
     *
     * @param objection why it could not go even if it were released; null if it could
     */
    record Hold(Set<HoldReason> reasons, @Nullable Objection objection) implements Ruling {}

    /** The receiver has these figures already. */
    record Unchanged(HistoryEntry same) implements Ruling {}

    /** A later batch's result has gone, which this one would overwrite. */
    record Superseded(HistoryEntry newer) implements Ruling {}

    /** It stays held as it is, since the result of a later batch is held too. */
    record WaitsForRerun(HistoryEntry rerun) implements Ruling {}
}
