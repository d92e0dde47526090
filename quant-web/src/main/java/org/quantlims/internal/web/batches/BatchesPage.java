package org.quantlims.internal.web.batches;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.ServiceStatus;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.store.BatchSummary;

/**
 * What the first screen shows.
 *
 * @param older the number before which the next page of batches starts; 0 if there is none
 * @param status null where there is no inbox, as under {@code quant open}
 */
public record BatchesPage(
        List<BatchSummary> batches,
        long older,
        List<String> methods,
        List<InboxConfig> inboxes,
        @Nullable ServiceStatus status,
        String once) {}
