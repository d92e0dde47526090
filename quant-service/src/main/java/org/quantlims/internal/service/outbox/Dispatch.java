package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.result.Result;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.outbox.Mark.Fate;
import org.quantlims.internal.service.outbox.Mark.Kind;
import org.quantlims.internal.service.store.Transaction;

/** Decides what becomes of one batch's results at one destination: each is put in a message, held, or needless. */
public final class Dispatch {
    private final Ledger ledger;
    private final Packing packing;
    private final Destination to;
    private final Map<String, Specimen> specimens = new HashMap<>();

    Dispatch(Ledger ledger, Packing packing) {
        this.ledger = ledger;
        this.packing = packing;
        this.to = ledger.to;
    }

    /** Returns the messages and the held results that came of the offers. */
    public static List<Item> of(Transaction transaction, Destination to, Item.Origin origin, List<Offer> offers)
            throws IOException {
        Ledger ledger = new Ledger(transaction, to, origin, Set.of());
        Packing packing = new Packing(ledger);
        new Dispatch(ledger, packing).decide(offers);
        packing.finish();
        return ledger.made();
    }

    void decide(List<Offer> offers) throws IOException {
        Map<List<String>, Long> slots =
                offers.stream().collect(Collectors.groupingBy(this::slot, Collectors.counting()));
        for (Offer offer : offers) {
            if (offer.deliverable().sampleNamed()) {
                packing.touch(offer.deliverable().sample());
            }
            History history = ledger.history(offer.deliverable());
            if (!isNeedless(offer, history) && !waitsForNewer(offer, history)) {
                sendOrHold(offer, history, sharesCode(offer, slots));
            }
        }
    }

    /** Returns whether another analyte of this batch and sample has the code, and is offered, held or sent. */
    private boolean sharesCode(Offer offer, Map<List<String>, Long> slots) throws IOException {
        Deliverable result = offer.deliverable();
        String code = to.code(result);
        Predicate<Mark> twin = mark -> mark.batch() == ledger.origin.batch()
                && !mark.analyte().equals(result.analyte())
                && Objects.equals(code, to.codes().get(mark.analyte()));
        History twins = ledger.history(result.sample()).without(twin.negate());
        return code != null
                && (slots.getOrDefault(slot(offer), 0L) > 1
                        || twins.held().stream().anyMatch(held -> !held.withdraws())
                        || !twins.delivered().isEmpty());
    }

    private List<String> slot(Offer offer) {
        return List.of(offer.deliverable().sample(), Objects.requireNonNullElse(to.code(offer.deliverable()), ""));
    }

    /** Passes over a result if a later batch's has gone, or if the receiver has its figures. */
    private boolean isNeedless(Offer offer, History history) throws IOException {
        Deliverable result = offer.deliverable();
        Mark newer = history.newer(result.analyte(), to.code(result), ledger.origin.batch(), result.gist());
        if (newer != null) {
            ledger.passOver("superseded", result, newer.item());
            ledger.unhold(offer, "superseded by number " + newer.item());
            return true;
        }
        Mark same = same(result, history);
        if (same == null || same.standing() == Standing.PRELIMINARY) {
            return false;
        }
        ledger.passOver("unchanged", result, same.item());
        ledger.unhold(offer, "number " + same.item() + " says the same");
        if (offer.reasons().stream().noneMatch(Reason::questionsBatch)) {
            ledger.record(result, ledger.mark(result, Fate.UNCHANGED, same.item(), same.standing(), null));
        }
        return true;
    }

    /** Leaves a held result as it is while that of a later batch is held too. */
    private boolean waitsForNewer(Offer offer, History history) throws IOException {
        Mark newer = history.last(mark ->
                mark.fate() == Fate.HELD && mark.batch() > ledger.origin.batch() && mark.kind() != Kind.QUESTIONED);
        Item held = newer == null ? null : ledger.item(Item.Stage.HELD, offer.heldAs());
        if (newer != null && held != null) {
            ledger.made()
                    .add(held.at(
                            Item.Stage.HELD,
                            "it is superseded by number " + newer.item()
                                    + ", which is held; dismiss that first if this one is meant"));
        }
        return held != null;
    }

    /** Returns the delivered result to which this one adds nothing but flags; null if there is none. */
    private @Nullable Mark same(Deliverable result, History history) throws IOException {
        Mark last = history.delivered(result.analyte(), to.code(result));
        return last != null
                        && last.fate() == Fate.SENT
                        && Objects.equals(last.code(), to.code(result))
                        && last.hasFiguresOf(result.gist())
                        && !isOnlyRepeated(history, last)
                        && !(to.delivery().reportsWholeSamples()
                                && result.source().addsTo(specimen(result)))
                ? last
                : null;
    }

    /** Returns whether a refused result lives on only as a repeat in a pending message, which may be refused in turn. */
    private boolean isOnlyRepeated(History history, Mark mark) throws IOException {
        return history.original(mark).fate() != Fate.SENT && ledger.item(Item.Stage.PENDING, mark.item()) != null;
    }

    private void sendOrHold(Offer offer, History history, boolean codeShared) throws IOException {
        Deliverable result = offer.deliverable();
        Standing standing = standing(offer, history);
        Set<Reason> reasons = doubts(offer, history, standing);
        Destination.Objection objection = codeShared
                ? new Destination.Objection(
                        Reason.NO_CODE, "another analyte of this sample has the code " + to.code(result) + " too")
                : objection(offer, standing);
        if (objection != null) {
            reasons.add(objection.reason());
        }
        if (reasons.isEmpty()
                && !(offer.unconfirmed() && (standing != Standing.PRELIMINARY || same(result, history) != null))) {
            packing.add(offer, standing);
            return;
        }
        long number = ledger.hold(
                offer,
                reasons,
                objection == null
                        ? null
                        : objection.words()
                                + (reasons.contains(Reason.WITHDRAWAL)
                                        ? "; withdraw what the receiver has, or dismiss this to keep it"
                                        : ""));
        if (reasons.contains(Reason.RESTORED)
                && offer.heldAs() == 0
                && result.sampleNamed()
                && result.number() != null) {
            ledger.add(result.sample(), ledger.mark(result, Fate.DOUBTFUL, number, Standing.FINAL, null));
        }
    }

    /** Returns whether a result would not go at once. */
    boolean holds(Offer offer) throws IOException {
        History history = ledger.history(offer.deliverable());
        Standing standing = standing(offer, history);
        return offer.unconfirmed() || !doubts(offer, history, standing).isEmpty() || objection(offer, standing) != null;
    }

    private Standing standing(Offer offer, History history) {
        String code = to.code(offer.deliverable());
        Mark corrected = history.last(mark -> mark.left()
                && code != null
                && code.equals(mark.code())
                && mark.standing() != Standing.PRELIMINARY
                && !(to.delivery().reportsWholeSamples()
                        && mark.source().contradicts(offer.deliverable().source())));
        if (corrected != null) {
            return Standing.CORRECTED;
        }
        return offer.unconfirmed() && to.preliminary() ? Standing.PRELIMINARY : Standing.FINAL;
    }

    private Set<Reason> doubts(Offer offer, History history, Standing standing) throws IOException {
        Deliverable result = offer.deliverable();
        Set<Reason> doubts = new HashSet<>(offer.reasons());
        if (offer.released() || result.number() == null) {
            return doubts;
        }
        if (standing == Standing.CORRECTED && to.holdsCorrections()) {
            doubts.add(Reason.CORRECTION);
        }
        if (result.qualifier() != null
                && ledger.rivals(history).stream().anyMatch(rival -> saysMore(rival.shown(), result))) {
            doubts.add(Reason.BOUND_OVER_VALUE);
        }
        return doubts;
    }

    /** Returns whether a result would be lost under a bound. Only a bound that the new one implies is not. */
    private static boolean saysMore(String shown, Deliverable bound) {
        Result.Qualifier side = requireNonNull(bound.qualifier());
        if (!shown.startsWith(side.symbol())) {
            return !shown.equals("failed");
        }
        String[] parts = shown.substring(1).split(" ", 2);
        int order = new BigDecimal(parts[0]).compareTo(new BigDecimal(requireNonNull(bound.number())));
        return !Objects.equals(parts.length > 1 ? parts[1] : null, bound.unit())
                || (side == Result.Qualifier.BELOW ? order < 0 : order > 0);
    }

    private Destination.@Nullable Objection objection(Offer offer, Standing standing) throws IOException {
        Deliverable result = offer.deliverable();
        Destination.Objection objection = to.objection(result, standing);
        if (objection != null) {
            return objection;
        }
        if (to.delivery().reportsWholeSamples() && result.source().contradicts(specimen(result))) {
            return new Destination.Objection(
                    Reason.OTHER_PATIENT,
                    "the receiver has this sample under another patient or order; withdraw those results first");
        }
        return null;
    }

    private Specimen specimen(Deliverable result) throws IOException {
        Specimen known = specimens.get(result.sample());
        if (known == null) {
            known = ledger.history(result.sample()).specimen();
            specimens.put(result.sample(), known);
        }
        return known;
    }
}
