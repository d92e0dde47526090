package org.quantlims.internal.service.outbox;

import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.result.Status;

/**
 * A result to be decided on.
 *
 * @param released whether a person has accepted its warnings and doubts
 * @param heldAs its number if it is held now, which it keeps if it stays held; otherwise 0
 * @param reasons what is already known against it
 */
public record Offer(Deliverable deliverable, boolean released, long heldAs, Set<Reason> reasons) {
    /** Returns a held result, with the doubts that it was held for unless it is released. */
    static Offer of(Item held, boolean released) {
        return new Offer(
                held.results().get(0),
                released,
                held.number(),
                held.heldFor().stream()
                        .filter(reason -> reason.isDoubt() && !released)
                        .collect(Collectors.toSet()));
    }

    boolean unconfirmed() {
        return deliverable.status() == Status.WARNING && !released;
    }
}
