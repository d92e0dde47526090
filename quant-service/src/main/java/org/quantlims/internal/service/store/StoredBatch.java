package org.quantlims.internal.service.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.InboxConfig;

/**
 * What came in at one time: a drop from an inbox, or an upload.
 *
 * @param inbox the key of the inbox whose rules apply; null for an upload that is never sent
 * @param content for a repeat, that of the batch that it repeats
 * @param archive its folder within the archive; empty for a drop that was rejected
 * @param repeats the batch that it repeats byte for byte; null if it is new
 * @param failure why it could not be read; null if it could
 */
public record StoredBatch(
        long number,
        String name,
        @Nullable String inbox,
        Instant received,
        Fingerprint content,
        String archive,
        @Nullable Long repeats,
        @Nullable String failure) {

    /** Returns whether it came through an inbox. Another inbox's method may rightly give other results. */
    public boolean isFrom(String inboxKey) {
        return inboxKey.equals(inbox) || InboxConfig.ANY_KEY.equals(inbox);
    }
}
