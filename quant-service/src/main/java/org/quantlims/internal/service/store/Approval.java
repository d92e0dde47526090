package org.quantlims.internal.service.store;

import java.time.Instant;
import org.quantlims.internal.service.policy.Version;

/**
 * An approver's signature on a revision.
 *
 * @param meaning what the signature says, in the words that the approver saw
 * @param decisionsSha256 the hash of the decisions on the batch at that time
 * @param passwordAsked false under {@code quant open}, where there is no password
 */
public record Approval(
        Version version,
        String person,
        Instant time,
        String meaning,
        String recordSha256,
        String decisionsSha256,
        boolean passwordAsked) {}
