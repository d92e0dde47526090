package org.quantlims.internal.service.outbox;

import org.jspecify.annotations.Nullable;

/** Who has made a decision, and why, for the journal. An approver's signature is an {@code Approval}. */
public record DecidedBy(String person, @Nullable String reason) {}
