package org.quantlims.internal.service.batch;

import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Recipe;
import org.quantlims.internal.service.store.StoredBatch;

/**
 * A batch that has been computed, and is to be entered into the state.
 *
 * @param inbox whose rules and destinations apply; null for an upload that is never sent
 * @param original the batch that it repeats byte for byte; null if it is new
 * @param run null only for a repeat that can no longer be computed
 * @param sameName the last batch that came under the same name; null if there is none
 * @param doubts what is known against each result
 * @param author who uploaded it; null for a drop
 */
public record Submission(
        String name,
        @Nullable InboxConfig inbox,
        Fingerprint content,
        Recipe recipe,
        @Nullable StoredBatch original,
        @Nullable RunResult run,
        @Nullable Long sameName,
        Function<ResultKey, Set<HoldReason>> doubts,
        @Nullable String author) {}
