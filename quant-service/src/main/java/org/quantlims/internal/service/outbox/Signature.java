package org.quantlims.internal.service.outbox;

import org.jspecify.annotations.Nullable;

/** Who decides, and why, for the journal. */
public record Signature(String person, @Nullable String reason) {}
