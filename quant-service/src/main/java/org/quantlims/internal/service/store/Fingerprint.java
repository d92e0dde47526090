package org.quantlims.internal.service.store;

import org.jspecify.annotations.Nullable;

/**
 * What a batch is made of, by SHA-256.
 *
 * @param export empty if the export could not be read
 * @param sheet null if there is no sheet
 * @param method null if there is no method file
 */
public record Fingerprint(
        String export, @Nullable String sheet, @Nullable String method) {}
