package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.outbox.Mark.Fate;
import org.quantlims.internal.service.outbox.Mark.Kind;
import org.quantlims.internal.service.store.Transaction;

/** Takes back what one destination has, for items of one batch. */
final class Withdrawal {
    private final Ledger ledger;
    private final Packing packing;

    /** The samples and codes that are dealt with. */
    private final Set<List<String>> done = new HashSet<>();

    Withdrawal(Transaction transaction, Destination to, Item.Origin origin) {
        this.ledger = new Ledger(transaction, to, origin, Set.of());
        this.packing = new Packing(ledger);
    }

    /** Returns the messages; or, where the route cannot withdraw, the held items that say to do it by hand. */
    List<Item> of(List<Item> items) throws IOException {
        for (Item item : items) {
            if (item.stage() == Item.Stage.HELD) {
                ofHeld(item);
            } else {
                ofAccepted(item);
            }
        }
        packing.finish();
        return ledger.made();
    }

    private void ofHeld(Item item) throws IOException {
        Deliverable result = item.results().get(0);
        Mark delivered = ledger.history(result).delivered(result.analyte(), ledger.to.code(result));
        if (ledger.item(Item.Stage.HELD, item.number()) == null) {
            return;
        }
        if (delivered != null) {
            // What is held for another patient is to be released once the wrong results are gone.
            withdraw(result.sample(), delivered, item.heldFor().contains(Reason.OTHER_PATIENT) ? null : item);
        } else if (item.heldFor().containsAll(List.of(Reason.WITHDRAWAL, Reason.BY_HAND))) {
            ledger.made().add(item);
        } else if (item.heldFor().contains(Reason.WITHDRAWAL)) {
            ledger.outbox.close(item, "the receiver has nothing to withdraw");
            packing.touch(result.sample());
        } else {
            throw nothing(item, "Dismiss it instead");
        }
    }

    private void ofAccepted(Item item) throws IOException {
        boolean any = false;
        for (Deliverable result : item.results()) {
            History history = ledger.history(result);
            Mark own = history.last(mark -> mark.item() == item.number() && mark.left() && !mark.withdraws());
            Mark delivered = history.delivered(result.analyte(), ledger.to.code(result));
            if (own != null && delivered != null && delivered.batch() == own.batch()) {
                withdraw(result.sample(), delivered, null);
                any = true;
            }
        }
        if (!any) {
            throw nothing(item, "Name the message that brought the result that it has now");
        }
    }

    private static QuantException nothing(Item item, String remedy) {
        return QuantException.input("number " + item.number(), "the receiver has no result of it to withdraw", remedy);
    }

    private void withdraw(String sample, Mark delivered, @Nullable Item decided) throws IOException {
        if (!done.add(List.of(sample, requireNonNull(delivered.code())))) {
            return;
        }
        History history = ledger.history(sample);
        Deliverable result = ledger.result(history, delivered);
        for (Mark held : history.about(delivered.analyte(), delivered.code()).held()) {
            boolean settled =
                    held.withdraws() || held.batch() <= delivered.batch() || Boolean.TRUE.equals(held.disowned());
            if (settled && (decided == null || held.item() != decided.number())) {
                ledger.outbox.journal(
                        "superseded",
                        ledger.outbox.close(
                                requireNonNull(ledger.item(Item.Stage.HELD, held.item())),
                                "superseded by a withdrawal"));
            }
        }
        if (ledger.to.withdraws()) {
            if (decided != null) {
                ledger.outbox.close(decided, "withdrawn");
            }
            packing.withdraw(result, delivered);
            return;
        }
        long number = decided == null ? ledger.transaction.next("number") : decided.number();
        ledger.add(
                sample,
                new Mark(
                        Fate.SENT,
                        delivered.analyte(),
                        delivered.code(),
                        delivered.batch(),
                        number,
                        Standing.CORRECTED,
                        delivered.gist(),
                        Kind.WITHDRAWAL_BY_HAND,
                        delivered.specimen(),
                        null,
                        null));
        ledger.hold(
                new Offer(result, false, number, Set.of()),
                Set.of(Reason.WITHDRAWAL, Reason.BY_HAND),
                "this delivery cannot withdraw a result; withdraw it by hand in the LIMS, and then dismiss this");
    }
}
