package org.quantlims.internal.service.outbox;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.store.Transaction;

/** Makes a message anew from what it was meant to say, under the present configuration and history. */
final class Rebuilding {
    private final Item message;
    private final Ledger ledger;
    private final List<Offer> offers = new ArrayList<>();
    private final List<Long> batches = new ArrayList<>();

    /** Reads the message's marks, so call it before the message is closed. */
    Rebuilding(Transaction transaction, Destination to, Item message) throws IOException {
        this.message = message;
        this.ledger = new Ledger(transaction, to, message.origin(), Set.of());
        for (Deliverable result : message.results()) {
            History history = ledger.history(result.sample());
            Mark own = history.last(
                    mark -> mark.isOwnIn(message.number()) && mark.analyte().equals(result.analyte()));
            if (own != null && (message.withdraws() || !history.isWithdrawn(own))) {
                offers.add(new Offer(result, own.standing() != Standing.PRELIMINARY, 0, Set.of()));
                batches.add(own.batch());
            }
        }
    }

    long number() {
        return message.number();
    }

    /** Returns the messages and held results that come of it. Each result is revised first, and left out for null. */
    List<Item> carryOut(Function<Offer, @Nullable Offer> revision) throws IOException {
        Packing packing = new Packing(ledger);
        List<Offer> revised = new ArrayList<>();
        for (int i = 0; i < offers.size(); i++) {
            Offer offer = revision.apply(offers.get(i));
            if (offer != null && message.withdraws()) {
                withdrawAgain(packing, offer, batches.get(i));
            } else if (offer != null) {
                revised.add(offer);
            }
        }
        message.results().forEach(result -> packing.touch(result.sample()));
        new Dispatch(ledger, packing).decide(revised);
        packing.finish();
        return ledger.made();
    }

    private void withdrawAgain(Packing packing, Offer offer, long batch) throws IOException {
        Deliverable result = offer.deliverable();
        Mark delivered = ledger.history(result).delivered(result.analyte(), ledger.to.code(result));
        if (delivered == null || delivered.batch() != batch) {
            return;
        }
        if (offer.reasons().isEmpty() && ledger.to.withdraws()) {
            packing.withdraw(result, delivered);
        } else {
            Set<Reason> reasons = new HashSet<>(offer.reasons());
            reasons.add(Reason.WITHDRAWAL);
            ledger.hold(offer, reasons, "its withdrawal was stopped; withdraw it again, or dismiss this to keep it");
        }
    }
}
