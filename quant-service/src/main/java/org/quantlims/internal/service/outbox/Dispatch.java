package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Objection;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.Ruling;

/** Carries out the {@link SendingRules} for one revision's results at one destination. */
final class Dispatch {
    private final Ledger ledger;
    private final MessagePacker packer;

    Dispatch(Ledger ledger, MessagePacker packer) {
        this.ledger = ledger;
        this.packer = packer;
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
            carryOut(
                    offer,
                    ledger.rules(result)
                            .rule(ledger.awaitsApproval() ? offer.also(HoldReason.APPROVAL) : offer, twins));
        }
    }

    private void carryOut(Offer offer, Ruling ruling) {
        ReportedResult result = offer.result();
        if (ruling instanceof Ruling.Send send) {
            packer.add(offer, send.standing());
        } else if (ruling instanceof Ruling.Hold hold) {
            hold(offer, hold);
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

    private void hold(Offer offer, Ruling.Hold hold) {
        ReportedResult result = offer.result();
        Objection objection = hold.objection();
        String advice = hold.reasons().contains(HoldReason.WITHDRAWAL)
                ? "; withdraw what the receiver has, or dismiss this to keep it"
                : "";
        long number = ledger.hold(offer, hold.reasons(), objection == null ? null : objection.words() + advice);
        // What a lost state sent is not known, so whatever follows must go as a correction.
        if (hold.reasons().contains(HoldReason.RESTORED)
                && offer.heldAs() == 0
                && result.sampleNamed()
                && !result.failed()) {
            ledger.add(result.sample(), ledger.entry(result, number, Fate.DOUBTFUL, Kind.RESULT));
        }
    }
}
