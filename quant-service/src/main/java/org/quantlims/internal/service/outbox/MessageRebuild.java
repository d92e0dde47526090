package org.quantlims.internal.service.outbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Transaction;

/** Makes a message anew from what it was meant to say, under the present configuration and history. */
final class MessageRebuild {
    private final Item message;
    private final Ledger ledger;
    private final List<Part> parts = new ArrayList<>();

    private record Part(Offer offer, HistoryEntry entry) {}

    /** Reads the message's entries, so call it before the message is closed. */
    MessageRebuild(Transaction transaction, Destination to, Item message) {
        this.message = message;
        this.ledger = new Ledger(transaction, to, message.origin());
        for (ReportedResult result : message.results()) {
            SampleHistory history = ledger.history(result.sample());
            HistoryEntry own = history.last(
                    entry -> entry.isOwnIn(message.number()) && entry.analyte().equals(result.analyte()));
            if (own != null && (message.withdraws() || !history.isWithdrawn(own))) {
                parts.add(new Part(new Offer(result, own.standing() != Standing.PRELIMINARY, 0, Set.of()), own));
            }
        }
    }

    long number() {
        return message.number();
    }

    /** Offers each result again, as a function changes it. A result for which that gives null is left out. */
    void carryOut(Function<Offer, @Nullable Offer> change) {
        MessagePacker packer = new MessagePacker(ledger);
        List<Offer> offers = new ArrayList<>();
        for (Part part : parts) {
            Offer offer = change.apply(part.offer());
            if (offer != null && message.withdraws()) {
                withdrawAgain(packer, offer, part.entry());
            } else if (offer != null) {
                offers.add(offer);
            }
        }
        message.results().forEach(result -> packer.reconsider(result.sample()));
        new Dispatch(ledger, packer).decide(offers);
        packer.finish();
    }

    private void withdrawAgain(MessagePacker packer, Offer offer, HistoryEntry withdrawn) {
        HistoryEntry delivered = ledger.delivered(offer.result());
        if (delivered == null || !delivered.version().equals(withdrawn.version())) {
            return;
        }
        if (offer.reasons().isEmpty() && ledger.to.withdraws()) {
            packer.withdraw(offer.result(), delivered);
        } else {
            ledger.hold(
                    offer,
                    offer.also(HoldReason.WITHDRAWAL).reasons(),
                    "its withdrawal was stopped; withdraw it again, or dismiss this to keep it");
        }
    }
}
