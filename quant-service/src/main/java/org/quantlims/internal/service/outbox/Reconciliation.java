package org.quantlims.internal.service.outbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.Arrival;
import org.quantlims.internal.service.policy.ArrivalRules;
import org.quantlims.internal.service.policy.ControlResults;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.policy.WaitingMessages;
import org.quantlims.internal.service.store.Batches;
import org.quantlims.internal.service.store.Dismissals;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** Sets a new batch or revision against what one destination has had, and carries out the {@link ArrivalRules}. */
public final class Reconciliation {
    private final Ledger ledger;
    private final Arrival batch;
    private final ArrivalRules rules;
    private final MessagePacker packer;

    private Reconciliation(Transaction transaction, Destination to, Arrival batch, String archive) {
        this.ledger = new Ledger(
                transaction,
                to,
                new Item.Origin(batch.version(), archive),
                batch.repeat() ? Set.of() : batch.sameExport());
        this.batch = batch;
        this.rules = new ArrivalRules(to, batch);
        this.packer = new MessagePacker(ledger);
    }

    /** Queues, holds or passes over each result for each destination. Its report is in a folder of the archive. */
    public static void offer(
            Transaction transaction,
            List<Destination> destinations,
            Arrival batch,
            ControlResults controls,
            String archive) {
        Set<ResultKey> otherUnit = new SentUnits(transaction, batch.version().batch()).changedIn(batch.results());
        destinations.forEach(
                to -> new Reconciliation(transaction, to, batch.with(controls, to), archive).carryOut(otherUnit));
    }

    /** Asks a person to look at an export that gave no result to send. */
    public static void nothingToSend(Transaction transaction, Destination to, Item.Origin origin, String export) {
        new Ledger(transaction, to, origin)
                .hold(
                        Offer.of(ReportedResult.none(export), Set.of()),
                        Set.of(HoldReason.NOTHING_TO_SEND),
                        "the export gives no result to send; it may lack its sheet or be cut short, or its names may not match samples");
    }

    private void carryOut(Set<ResultKey> otherUnit) {
        List<Offer> offers = new ArrayList<>();
        for (ReportedResult result : batch.results()) {
            Offer offer = offerOf(result);
            if (offer != null) {
                offers.add(otherUnit.contains(result.key()) ? offer.also(HoldReason.UNIT_CHANGED) : offer);
            }
        }
        List<String> lacking = Stream.concat(
                        batch.earlierSamples().stream(),
                        batch.excluded().keySet().stream().map(ResultKey::sample))
                .distinct()
                .filter(sample -> ledger.history(sample).last(rules.noLongerGiven(sample)) != null)
                .toList();
        if (!batch.repeat()) {
            closeUnnamed();
            recall(offers, lacking);
        }
        lacking.forEach(this::takeBack);
        offers.replaceAll(offer -> rules.asksForWithdrawal(offer.result(), ledger.history(offer.result()))
                ? offer.also(HoldReason.WITHDRAWAL)
                : offer);
        new Dispatch(ledger, packer).decide(offers);
        if (batch.isRevision()) {
            offers.forEach(offer -> questionWhatStands(offer.result()));
        }
        packer.finish();
    }

    /** Returns null for a result that a repeat or a revision merely says again. */
    private @Nullable Offer offerOf(ReportedResult result) {
        SampleHistory history = ledger.history(result);
        WaitingMessages waiting = ledger.waiting(history);
        HistoryEntry known = rules.alreadyKnown(result, history, waiting);
        // A result with only its file's name was held the first time, and no receiver can have it.
        if ((known != null && !hasOtherControls(result, known)) || (batch.repeat() && !result.sampleNamed())) {
            if (batch.repeat()) {
                ledger.passOver("unchanged", result, known == null ? 0 : known.item());
            }
            return null;
        }
        Set<HoldReason> doubts = rules.doubts(result, history, waiting);
        if (batch.isRevision()) {
            if (wasDismissed(result) && history.held().stream().allMatch(HistoryEntry::withdraws)) {
                return null;
            }
            // An edit settles no doubt of the export itself.
            history.held().stream()
                    .filter(held -> held.batch() == ledger.origin.batch())
                    .flatMap(held -> ledger.transaction.items().get(held.item()).reasons().stream())
                    .filter(HoldReason::questionsBatch)
                    .forEach(doubts::add);
        } else if (ledger.dismissal(result, batch.sameExport()) != null) {
            doubts.add(HoldReason.OLD_CONTENT);
        }
        return Offer.of(result, doubts);
    }

    /** Returns whether an edit leaves a held result as it is, but makes its controls break a rule across runs, or keep it. */
    private boolean hasOtherControls(ReportedResult result, HistoryEntry known) {
        Item held = batch.isRevision() ? ledger.transaction.items().find(known.item(), Stage.HELD) : null;
        return held != null
                && !known.withdraws()
                && held.reasons().contains(HoldReason.CONTROL_RULE)
                        != batch.doubts().apply(result).contains(HoldReason.CONTROL_RULE);
    }

    /** Asks about the value that the receiver keeps, where a revised result neither goes nor is held. */
    private void questionWhatStands(ReportedResult result) {
        HistoryEntry delivered = ledger.delivered(result);
        if (delivered == null) {
            return;
        }
        if (delivered.figures().equals(result.figures())) {
            Dismissals.Dismissal dismissal = ledger.dismissal(result, batch.sameExport());
            if (dismissal != null) {
                ledger.holdForWithdrawal(result.sample(), delivered, dismissal.person() + " rejected this result");
            }
            return;
        }
        HistoryEntry newer =
                ledger.history(result).newer(result.analyte(), delivered.code(), batch.version(), result.figures());
        boolean valueOverBound = !result.failed()
                && result.figures().qualifier() == null
                && delivered.figures().qualifier() != null;
        if (newer != null && (valueOverBound || !isRerun(newer.batch()))) {
            ledger.holdForWithdrawal(
                    result.sample(),
                    delivered,
                    "the edited result, " + result.shown() + ", cannot replace that of the later batch " + newer.batch()
                            + "; to send it, drop its export again with the edited sheet",
                    HoldReason.REVISED);
        }
    }

    /** Returns whether a later batch has an export that had not come when this batch did. */
    private boolean isRerun(long later) {
        Batches batches = ledger.transaction.batches();
        StoredBatch stored = batches.find(later);
        return stored == null
                || batches.ofExport(stored.content().export()).stream()
                        .allMatch(first -> first.number() > ledger.origin.batch());
    }

    /** Returns whether a person gave this very result up, and the receiver has no other of this batch. */
    private boolean wasDismissed(ReportedResult result) {
        HistoryEntry delivered = ledger.delivered(result);
        return (delivered == null
                        || delivered.batch() != ledger.origin.batch()
                        || delivered.figures().equals(result.figures()))
                && ledger.dismissal(result, Set.of(ledger.origin.batch())) != null;
    }

    /** A held item with no sample's name has no history, so nothing else would close it when its export is mended. */
    private void closeUnnamed() {
        for (long earlier : batch.sameExport()) {
            ledger.transaction.items().of(earlier, Stage.HELD).stream()
                    .filter(item -> item.destination().equals(ledger.to.name())
                            && !item.result().sampleNamed())
                    .filter(item -> batch.isRevision() || item.reasons().contains(HoldReason.NOTHING_TO_SEND))
                    .forEach(item -> ledger.outbox.journal(
                            "superseded", ledger.outbox.close(item, "superseded by batch " + ledger.origin.batch())));
        }
    }

    /** Stops the messages that have not gone yet, and whose results this batch no longer gives. */
    private void recall(List<Offer> offers, List<String> lacking) {
        Recall recall = new Recall(ledger.transaction, ledger.to, HoldReason.RECALLED);
        for (Offer offer : offers) {
            ReportedResult result = offer.result();
            for (HistoryEntry entry : ledger.history(result).entries()) {
                if (!rules.recalls(
                        result,
                        entry,
                        () -> ledger.awaitsApproval() || ledger.rules(result).needsPerson(offer))) {
                    continue;
                }
                if (batch.isRevision()) {
                    recall.drop(result.sample(), entry);
                } else {
                    recall.hold(result.sample(), entry);
                }
            }
        }
        for (String sample : lacking) {
            ledger.contradict(sample, rules.noLongerGiven(sample));
            ledger.history(sample)
                    .only(rules.noLongerGiven(sample))
                    .entries()
                    .forEach(entry -> recall.drop(sample, entry));
        }
        recall.carryOut();
        for (Offer offer : offers) {
            // A batch that is itself in question settles nothing about another that is held.
            ledger.contradict(
                    offer.result().sample(),
                    entry -> rules.contradicts(offer.result(), entry)
                            && !(offer.questionsBatch() && entry.fate() == HistoryEntry.Fate.HELD));
            if (batch.isRevision()) {
                closeEarlierRevisions(offer.result());
            }
        }
    }

    /** The value before an edit must not be there to release. What was to withdraw it is weighed anew. */
    private void closeEarlierRevisions(ReportedResult result) {
        ledger.history(result).held().stream()
                .filter(held -> held.batch() == ledger.origin.batch())
                .filter(held -> !ledger.transaction
                        .items()
                        .get(held.item())
                        .reasons()
                        .containsAll(List.of(HoldReason.WITHDRAWAL, HoldReason.BY_HAND)))
                .forEach(held -> ledger.supersede(held, null));
    }

    /** Closes a sample's held results that are no longer given, and holds the delivered ones for withdrawal. */
    private void takeBack(String sample) {
        Predicate<HistoryEntry> gone = rules.noLongerGiven(sample);
        SampleHistory history = ledger.history(sample);
        packer.reconsider(sample);
        if (!batch.repeat()) {
            history.held().stream()
                    .filter(held -> !held.withdraws() && gone.test(held))
                    .forEach(held -> ledger.supersede(held, null));
        }
        for (HistoryEntry delivered : history.delivered()) {
            SampleHistory own = history.about(delivered.analyte(), delivered.code());
            HistoryEntry basis = own.lastConfirmationOf(delivered);
            // The result that was to replace a wrong one may be what is gone.
            boolean uncovered = !batch.repeat() && own.original(basis).contradicted();
            if (gone.test(basis) || uncovered) {
                ledger.holdForWithdrawal(
                        sample,
                        delivered,
                        "its batch " + (batch.isRevision() ? "was revised" : "came again")
                                + (batch.excluded().containsKey(new ResultKey(sample, delivered.analyte()))
                                        ? ", and excludes this sample's injection"
                                        : ", and no longer gives this result for this sample and patient"));
            } else if (!batch.repeat()) {
                ledger.holdIfLeftPreliminary(sample, delivered);
            }
        }
    }
}
