package org.quantlims.internal.service.outbox;

import org.jspecify.annotations.Nullable;

/**
 * One result of an item, beside what its receiver has. Values are as {@link Deliverable#shown} gives them.
 *
 * @param now what the receiver has, or is about to get; null if nothing
 * @param nowNumber the message that brought that; 0 if none
 * @param next what releasing or sending would give it; null if the result failed or is to be withdrawn
 */
public record Change(
        String sample,
        String analyte,
        @Nullable String now,
        long nowNumber,
        @Nullable String next) {}
