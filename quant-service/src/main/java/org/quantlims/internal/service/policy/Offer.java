package org.quantlims.internal.service.policy;

import java.util.HashSet;
import java.util.Set;
import org.quantlims.api.result.Status;

/**
 * A result to be ruled on.
 *
 * @param released whether a person has accepted its warnings and doubts
 * @param heldAs its number if it is held now, which it keeps if it stays held; otherwise 0
 * @param reasons what is already known against it
 */
public record Offer(ReportedResult result, boolean released, long heldAs, Set<HoldReason> reasons) {
    /** Returns a result that is not held, and that nobody has released. */
    public static Offer of(ReportedResult result, Set<HoldReason> reasons) {
        return new Offer(result, false, 0, reasons);
    }

    /** Returns whether it has warnings that nobody has accepted. */
    public boolean unconfirmed() {
        return result.status() == Status.WARNING && !released;
    }

    public boolean questionsBatch() {
        return reasons.stream().anyMatch(HoldReason::questionsBatch);
    }

    public Offer with(Specimen specimen) {
        return new Offer(result.with(specimen), released, heldAs, reasons);
    }

    public Offer also(HoldReason reason) {
        Set<HoldReason> more = new HashSet<>(reasons);
        more.add(reason);
        return new Offer(result, released, heldAs, more);
    }
}
