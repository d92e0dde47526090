package org.quantlims.internal.web.review;

import org.jspecify.annotations.Nullable;

/** One result of an item, beside what its receiver has now. */
record Change(
        String sample,
        String analyte,
        @Nullable String now,
        long nowNumber,
        @Nullable String next) {}
