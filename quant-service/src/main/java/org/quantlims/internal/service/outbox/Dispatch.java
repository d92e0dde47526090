package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Objection;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.OrderMatch;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.Ruling;

/** Carries out the {@link SendingRules} for one revision's results at one destination. */
final class Dispatch {
    private static final OrderMatch UNASKED =
            new OrderMatch.Missing(HoldReason.ORDERS_AWAITED, "it waits until the LIMS has been asked for its order");

    private final Ledger ledger;
    private final MessagePacker packer;
    private final Function<ReportedResult, OrderMatch> orders;

    /** A result that needs an order is held here, since the order may have been cancelled since the LIMS was last asked. */
    Dispatch(Ledger ledger, MessagePacker packer) {
        this(ledger, packer, result -> UNASKED);
    }

    /** Takes the orders from an answer that the LIMS has just given. */
    Dispatch(Ledger ledger, MessagePacker packer, Function<ReportedResult, OrderMatch> orders) {
        this.ledger = ledger;
        this.packer = packer;
        this.orders = orders;
    }

    /** Holds or passes over each result, or gives it to the packer. */
    void decide(List<Offer> offers) {
        Map<String, List<ReportedResult>> bySample =
                offers.stream().map(Offer::result).collect(Collectors.groupingBy(ReportedResult::sample));
        for (Offer offer : offers) {
            ReportedResult result = offer.result();
            if (result.sampleNamed()) {
                packer.reconsider(result.sample());
            }
            List<ReportedResult> twins = new ArrayList<>(requireNonNull(bySample.get(result.sample())));
            twins.remove(result);
            decide(offer, twins);
        }
    }

    private void decide(Offer offer, List<ReportedResult> twins) {
        OrderMatch match = needsOrder(offer) ? orders.apply(offer.result()) : null;
        Offer ordered = match instanceof OrderMatch.Found found ? offer.with(found.specimen()) : offer;
        Offer weighed = match instanceof OrderMatch.Missing missing ? offer.also(missing.reason()) : ordered;
        Ruling ruling = ledger.rules(offer.result())
                .rule(ledger.awaitsApproval() ? weighed.also(HoldReason.APPROVAL) : weighed, twins);
        if (ruling instanceof Ruling.WaitsForRerun && isJustSigned(offer)) {
            // No second signature will come to offer it again, so it needs a doubt that a person can release.
            ruling =
                    new Ruling.Hold(weighed.also(HoldReason.EARLIER_ACQUISITION).reasons(), null);
        }
        if (ruling instanceof Ruling.Hold hold) {
            // What is held keeps the sheet's own words, to be set against the orders as they are when it is released.
            hold(offer, hold, match instanceof OrderMatch.Missing missing ? missing.words() : null);
        } else {
            carryOut(ordered, ruling);
        }
    }

    private boolean isJustSigned(Offer offer) {
        return !ledger.awaitsApproval() && ledger.isHeldFor(offer.heldAs(), HoldReason.APPROVAL);
    }

    private boolean needsOrder(Offer offer) {
        ReportedResult result = offer.result();
        return result.sampleNamed()
                && !result.isControl()
                && ledger.to.code(result.analyte()) != null
                && !offer.reasons().contains(HoldReason.WITHDRAWAL)
                && !offer.reasons().contains(HoldReason.CHANGED_IN_LIMS)
                && ledger.requiresOrders();
    }

    private void carryOut(Offer offer, Ruling ruling) {
        ReportedResult result = offer.result();
        if (ruling instanceof Ruling.Send send) {
            packer.add(offer, send.standing());
        } else if (ruling instanceof Ruling.Superseded superseded) {
            ledger.passOver("superseded", result, superseded.newer().item());
            ledger.unhold(offer, "superseded by number " + superseded.newer().item());
        } else if (ruling instanceof Ruling.Unchanged unchanged) {
            HistoryEntry same = unchanged.same();
            ledger.passOver("unchanged", result, same.item());
            ledger.unhold(offer, "number " + same.item() + " says the same");
            if (!offer.questionsBatch()) {
                ledger.record(
                        result,
                        ledger.entry(result, same.item(), Fate.UNCHANGED, Kind.RESULT)
                                .statedAs(same.standing(), result.specimen(), false));
            }
        }
    }

    private void hold(Offer offer, Ruling.Hold hold, @Nullable String ofOrder) {
        ReportedResult result = offer.result();
        Objection objection = hold.objection();
        String advice = hold.reasons().contains(HoldReason.WITHDRAWAL)
                ? "; withdraw what the receiver has, or dismiss this to keep it"
                : "";
        String words = Stream.of(objection == null ? null : objection.words() + advice, ofOrder)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("; and "));
        long number = ledger.hold(offer, hold.reasons(), words.isEmpty() ? null : words);
        if (offer.released()
                && hold.reasons().stream().allMatch(reason -> reason == HoldReason.APPROVAL || reason.lacksOrder())) {
            ledger.transaction.approvals().noteReleased(number);
        }
        if (hold.reasons().contains(HoldReason.RESTORED) && offer.heldAs() == 0) {
            ledger.mayHaveGone(result, number);
        }
    }
}
