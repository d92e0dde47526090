package org.quantlims.api.result;

import org.jspecify.annotations.Nullable;

/**
 * One of several weighings that make a result.
 *
 * @param prep its name in the column {@code prep}, if it has one
 * @param sampleAmount the amount that was taken, as the table gives it
 * @param extractVolume the volume that it was made up to, as the table gives it
 * @param injections the number of its injections that have a peak
 * @param estimate what it alone reads, in the result's unit: for the analyst's eyes, and never to be delivered
 */
public record Preparation(
        @Nullable String prep,
        @Nullable Double sampleAmount,
        @Nullable Double extractVolume,
        int injections,
        double estimate) {}
