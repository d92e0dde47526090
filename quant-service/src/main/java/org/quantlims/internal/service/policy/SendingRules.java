package org.quantlims.internal.service.policy;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;

/**
 * Rules whether a result is sent, held or needless at one destination. The same arguments always give the same ruling.
 *
 * @param version the batch and revision that gave the result
 * @param sample all that has happened to the result's sample at this destination
 */
public record SendingRules(Destination to, Version version, SampleHistory sample, WaitingMessages waiting) {
    /** Rules on a result. Its twins are the other results of its sample that are offered with it. */
    public Ruling rule(Offer offer, List<ReportedResult> twins) {
        ReportedResult result = offer.result();
        SampleHistory history = about(result);
        HistoryEntry newer = history.newer(result.analyte(), code(result), version, result.figures());
        if (newer != null) {
            return new Ruling.Superseded(newer);
        }
        HistoryEntry same = deliveredAlike(result);
        if (same != null && same.standing() != Standing.PRELIMINARY && !wouldCloseAValue(offer)) {
            return new Ruling.Unchanged(same);
        }
        HistoryEntry rerun = history.heldRerun(version);
        if (rerun != null && offer.heldAs() > 0) {
            return new Ruling.WaitsForRerun(rerun);
        }
        return sendOrHold(offer, twins, same != null);
    }

    private Ruling sendOrHold(Offer offer, List<ReportedResult> twins, boolean wentAlike) {
        ReportedResult result = offer.result();
        Standing standing = standing(offer);
        Set<HoldReason> reasons = doubts(offer, standing);
        Objection objection = sharesCode(result, twins)
                ? new Objection(
                        HoldReason.NO_CODE, "another analyte of this sample has the code " + code(result) + " too")
                : objection(result, standing);
        // A receiver may object only to what the order will bring, such as a missing time of collection.
        if (objection != null
                && objection.reason() == HoldReason.BY_HAND
                && reasons.stream().anyMatch(HoldReason::lacksOrder)) {
            objection = null;
        }
        if (objection != null) {
            reasons.add(objection.reason());
        }
        boolean heldForWarnings = offer.unconfirmed() && (standing != Standing.PRELIMINARY || wentAlike);
        return reasons.isEmpty() && !heldForWarnings ? new Ruling.Send(standing) : new Ruling.Hold(reasons, objection);
    }

    /** Returns whether a result has warnings, a doubt or an objection, so that it would not go at once as final. */
    public boolean needsPerson(Offer offer) {
        Standing standing = standing(offer);
        return offer.unconfirmed() || !doubts(offer, standing).isEmpty() || objection(offer.result(), standing) != null;
    }

    /**
     * Returns whether a new entry closes a held result of the same sample and analyte.
     *
     * @param replaced the earlier batches of the same export
     */
    public static boolean displaces(HistoryEntry entry, HistoryEntry held, Set<Long> replaced) {
        if (entry.fate() != Fate.HELD) {
            return overtakes(entry, held);
        }
        if (held.version().isAfter(entry.version()) || held.withdraws()) {
            return held.withdraws() && entry.withdraws();
        }
        boolean failed = entry.figures().number() == null;
        // What was recalled for a failure stays beside that failure, for a person to see.
        if (replaced.contains(held.batch()) && (held.kind() != Kind.QUESTIONED || !failed)) {
            return true;
        }
        // A held bound or failure leaves an earlier value to be chosen instead.
        boolean newerValue =
                !failed && entry.figures().qualifier() == null && held.version().isBefore(entry.version());
        return entry.kind() == Kind.RESULT && (newerValue || held.hasFiguresAndWarningsOf(entry));
    }

    /** Returns whether a result that goes, or that the receiver has already, closes a held one. */
    private static boolean overtakes(HistoryEntry entry, HistoryEntry held) {
        if (entry.fate() == Fate.UNCHANGED && held.kind() == Kind.WITHDRAWAL_FOR_EDIT) {
            // The same limit once more says nothing against the edited result.
            return false;
        }
        // To withdraw a value is pointless once another replaces it, and would take that other away.
        return held.version().isBefore(entry.version())
                || (entry.mayHaveArrived() && held.withdraws() && held.figures().isOtherThan(entry.figures()));
    }

    /** Returns the delivered result to which this one adds nothing but flags; null if there is none. */
    private @Nullable HistoryEntry deliveredAlike(ReportedResult result) {
        SampleHistory history = about(result);
        HistoryEntry last = history.delivered(result.analyte(), code(result));
        if (last == null
                || last.fate() != Fate.SENT
                || !Objects.equals(last.code(), code(result))
                || !last.figures().equals(result.figures())) {
            return null;
        }
        // A refused result may live on only as a repeat in a pending message, which may be refused in turn.
        boolean onlyRepeated =
                history.original(last).fate() != Fate.SENT && waiting.pending().contains(last.item());
        boolean tellsMore =
                to.reportsWholeSamples() && result.specimen().addsTo(sample.specimenOf(result.analyte(), code(result)));
        return onlyRepeated || tellsMore ? null : last;
    }

    private Standing standing(Offer offer) {
        ReportedResult result = offer.result();
        String code = code(result);
        HistoryEntry corrected = about(result)
                .last(entry -> entry.mayHaveArrived()
                        && code != null
                        && code.equals(entry.code())
                        && entry.standing() != Standing.PRELIMINARY
                        && !(to.reportsWholeSamples() && entry.specimen().contradicts(result.specimen())));
        if (corrected != null) {
            return Standing.CORRECTED;
        }
        return offer.unconfirmed() && to.preliminary() ? Standing.PRELIMINARY : Standing.FINAL;
    }

    private Set<HoldReason> doubts(Offer offer, Standing standing) {
        Set<HoldReason> doubts = new HashSet<>(offer.reasons());
        if (offer.released() || offer.result().failed()) {
            return doubts;
        }
        if (standing == Standing.CORRECTED && to.holdsCorrections()) {
            doubts.add(HoldReason.CORRECTION);
        }
        if (wouldCloseAValue(offer) || wouldCloseAnEdit(offer)) {
            doubts.add(HoldReason.BOUND_OVER_VALUE);
        }
        return doubts;
    }

    /** Returns whether it is a {@code <} or {@code >} result that nobody has released, and says less than one that has gone or waits. */
    private boolean wouldCloseAValue(Offer offer) {
        Figures figures = offer.result().figures();
        return !offer.released()
                && figures.qualifier() != null
                && waiting.rivals(about(offer.result()), version).stream()
                        .anyMatch(rival -> rival.figures().saysMoreThan(figures));
    }

    /** An edited result that a later limit keeps from going has no item but the one that asks to withdraw that limit. */
    private boolean wouldCloseAnEdit(Offer offer) {
        return offer.result().figures().qualifier() != null
                && about(offer.result()).held().stream().anyMatch(held -> held.kind() == Kind.WITHDRAWAL_FOR_EDIT);
    }

    private @Nullable Objection objection(ReportedResult result, Standing standing) {
        Objection objection = Objection.to(result, to, standing);
        if (objection == null
                && to.reportsWholeSamples()
                && result.specimen().contradicts(sample.specimenOf(result.analyte(), code(result)))) {
            return new Objection(
                    HoldReason.OTHER_PATIENT,
                    "the receiver has this sample under another patient or order; withdraw those results first");
        }
        return objection;
    }

    /** Returns whether another analyte of this batch and sample has the result's code, and is offered, held or sent. */
    private boolean sharesCode(ReportedResult result, List<ReportedResult> twins) {
        String code = code(result);
        if (code == null) {
            return false;
        }
        SampleHistory others = sample.only(entry -> entry.batch() == version.batch()
                && !entry.analyte().equals(result.analyte())
                && code.equals(to.code(entry.analyte())));
        return twins.stream().anyMatch(twin -> code.equals(code(twin)))
                || others.held().stream().anyMatch(held -> !held.withdraws())
                || !others.delivered().isEmpty();
    }

    private SampleHistory about(ReportedResult result) {
        return sample.about(result.analyte(), code(result));
    }

    private @Nullable String code(ReportedResult result) {
        return to.code(result.analyte());
    }
}
