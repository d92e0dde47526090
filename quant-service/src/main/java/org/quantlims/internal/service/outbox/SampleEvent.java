package org.quantlims.internal.service.outbox;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One step in a sample's history at one destination.
 *
 * @param number the item that tells more
 * @param result as {@link ReportedResult#shown} gives it
 * @param outcome held, pending, accepted, refused, doubtful (given up on its way), unchanged or withdrawn
 * @param since when the item was made; null if release 1.0.0 made it
 */
public record SampleEvent(
        String destination,
        long batch,
        long number,
        String analyte,
        String result,
        String outcome,
        boolean correction,
        @Nullable Instant since) {}
