package org.quantlims.internal.service.outbox;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.result.Flag;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.outbox.Mark.Fate;
import org.quantlims.internal.service.store.Transaction;

/**
 * Sets a new batch against what one destination has had. The last drop is not always the one that is meant, and a batch
 * that comes again can take back what it said.
 */
final class Reconciliation {
    private final Ledger ledger;
    private final Destination to;
    private final Arrival batch;
    private final Packing packing;
    private final Map<String, List<Deliverable>> present;
    private final Set<String> injections;

    /** The samples that may have lost a result. */
    private final Set<String> suspects;

    Reconciliation(Transaction transaction, Destination to, Arrival batch) {
        this.ledger = new Ledger(transaction, to, batch.origin(), batch.repeat() ? Set.of() : batch.sameExport());
        this.to = to;
        this.batch = batch;
        this.packing = new Packing(ledger);
        this.present = batch.results().stream().collect(Collectors.groupingBy(Deliverable::sample));
        this.injections = Stream.concat(
                        batch.results().stream().map(Deliverable::source), batch.excluded().values().stream())
                .map(Specimen::injections)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        this.suspects = new LinkedHashSet<>(batch.earlierSamples());
        batch.excluded().keySet().forEach(slot -> suspects.add(slot.get(0)));
    }

    List<Item> carryOut() throws IOException {
        List<Offer> offers = new ArrayList<>();
        for (Deliverable result : batch.results()) {
            History history = ledger.history(result);
            Mark known = batch.repeat() ? known(result, history) : null;
            if (known == null) {
                offers.add(new Offer(result, false, 0, doubts(result, history)));
            } else {
                ledger.passOver("unchanged", result, known.item());
            }
        }

        Set<String> losers = new LinkedHashSet<>();
        for (String sample : suspects) {
            if (ledger.history(sample).last(gone(sample)) != null) {
                losers.add(sample);
            }
        }
        List<Item> made = new ArrayList<>(batch.repeat() ? List.of() : recall(offers, losers));
        for (String sample : losers) {
            takeBack(sample, gone(sample));
        }
        List<Offer> judged = new ArrayList<>();
        for (Offer offer : offers) {
            judged.add(withWithdrawal(offer));
        }
        new Dispatch(ledger, packing).decide(judged);
        packing.finish();
        made.addAll(ledger.made());
        return made;
    }

    /** Returns where the receiver, or an item that waits, already has a result that is repeated; null if nowhere. */
    private @Nullable Mark known(Deliverable result, History history) throws IOException {
        Mark delivered = history.delivered(result.analyte(), to.code(result));
        if (delivered != null && delivered.fate() == Fate.SENT && says(delivered, result)) {
            return delivered;
        }
        for (Mark mark : history.marks()) {
            if (ledger.waits(history, mark) && says(mark, result) && (!mark.withdraws() || result.number() == null)) {
                return mark;
            }
        }
        // It was held under its file's name the first time, and no receiver can have it.
        return result.sampleNamed() ? null : ledger.mark(result, Fate.HELD, 0, Standing.FINAL, null);
    }

    private boolean says(Mark mark, Deliverable result) {
        return mark.shown().equals(result.shown())
                && !(to.delivery().reportsWholeSamples() && result.source().contradicts(mark.source()));
    }

    private Set<Reason> doubts(Deliverable result, History history) throws IOException {
        Set<Reason> doubts = new HashSet<>();
        if (batch.doubt() != null) {
            doubts.add(batch.doubt());
        }
        Specimen own = result.source();
        List<Mark> rivals = ledger.rivals(history);
        if (rivals.stream()
                .anyMatch(mark ->
                        own.isBefore(mark.source()) && !batch.sameExport().contains(mark.batch()))) {
            doubts.add(Reason.EARLIER_ACQUISITION);
        }
        if (batch.repeat() || wasReplaced(own, history) || wasWithdrawn(result, history)) {
            doubts.add(Reason.OLD_CONTENT);
        }
        return doubts;
    }

    /** Returns whether this measurement has come before, and another has come since that is still the last word. */
    private boolean wasReplaced(Specimen own, History history) {
        List<Mark> said = history.marks().stream()
                .filter(mark -> !mark.withdraws() && mark.kind() != Mark.Kind.REPEAT)
                .toList();
        Predicate<Mark> same = mark -> batch.sameExport().contains(mark.batch()) || own.isMeasurementOf(mark.source());
        long first = Stream.concat(
                        batch.sameExport().stream(), said.stream().filter(same).map(Mark::batch))
                .min(Long::compare)
                .orElse(Long.MAX_VALUE);
        long chosen = said.stream()
                .filter(same.and(mark -> mark.left() || mark.fate() == Fate.UNCHANGED))
                .mapToLong(Mark::batch)
                .max()
                .orElse(first);
        // A refused result has replaced nothing, so another export with the old peaks may well be meant.
        return said.stream()
                .filter(same.negate())
                .anyMatch(mark -> mark.batch() > chosen
                        && (mark.fate() != Fate.REFUSED || !batch.sameExport().isEmpty())
                        && !(mark.fate() == Fate.HELD && mark.source().isBefore(own)));
    }

    /** Returns whether a person has withdrawn this very result, although its batch had never said otherwise. */
    private boolean wasWithdrawn(Deliverable result, History history) {
        Mark last = history.last(Mark::left);
        return last != null
                && last.withdraws()
                && says(last, result)
                && isSurelySameRun(result.source(), last)
                && history.last(mark -> mark.isSameResult(last) && Boolean.TRUE.equals(mark.disowned())) == null;
    }

    /** Returns whether a result is an earlier one worked out again, and not a rerun. */
    private boolean isSurelySameRun(Specimen own, Mark mark) {
        return batch.sameExport().contains(mark.batch())
                || own.isMeasurementOf(mark.source())
                || (own.acquired() != null
                        && own.acquired().equals(mark.source().acquired()));
    }

    /** Where there are no times to tell by, a new export under the last one's name is taken for the same run too. */
    private boolean isSameRun(Specimen own, Mark mark) {
        boolean timed = own.acquired() != null && mark.source().acquired() != null;
        return isSurelySameRun(own, mark)
                || (!timed && batch.sameExport().isEmpty() && mark.batch() == batch.sameName());
    }

    /** Returns the test for an earlier result of this run that it no longer gives, or gives to another patient. */
    private Predicate<Mark> gone(String sample) {
        List<Deliverable> now = present.getOrDefault(sample, List.of());
        Set<String> analytes = now.stream().map(Deliverable::analyte).collect(Collectors.toSet());
        Set<String> codes = now.stream().map(to::code).filter(Objects::nonNull).collect(Collectors.toSet());
        return mark -> {
            Specimen excluded = batch.excluded().get(List.of(sample, mark.analyte()));
            boolean sameRun = batch.sameExport().contains(mark.batch())
                    || injections.contains(mark.source().injections())
                    || (excluded != null && isSameRun(excluded, mark));
            return sameRun
                    && ((!analytes.contains(mark.analyte()) && !codes.contains(mark.code()))
                            || (to.delivery().reportsWholeSamples()
                                    && now.get(0).source().contradicts(mark.source())));
        };
    }

    /** Stops the messages that have not gone yet and that this batch no longer bears out. */
    private List<Item> recall(List<Offer> offers, Set<String> losers) throws IOException {
        Recall recall = new Recall(ledger.transaction, to, Reason.RECALLED);
        Dispatch trial = new Dispatch(ledger, packing);
        for (Offer offer : offers) {
            Deliverable result = offer.deliverable();
            // A failure of the run as a whole leaves its results their numbers.
            boolean failed = result.number() == null
                    || result.flags().stream().anyMatch(flag -> flag.severity() == Flag.Severity.FAILURE);
            for (Mark mark : ledger.history(result).marks()) {
                boolean contradicted = failed
                        ? isSameRun(result.source(), mark)
                        : batch.sameExport().contains(mark.batch())
                                && !mark.hasFiguresOf(result.gist())
                                && trial.holds(offer);
                if (contradicted) {
                    recall.hold(result.sample(), mark);
                }
            }
        }
        for (String sample : losers) {
            ledger.disown(sample, gone(sample));
            for (Mark mark :
                    ledger.history(sample).without(gone(sample).negate()).marks()) {
                recall.drop(sample, mark);
            }
        }
        List<Item> made = recall.carryOut();
        for (Deliverable result : batch.results()) {
            ledger.disown(
                    result.sample(),
                    mark -> mark.analyte().equals(result.analyte())
                            && !mark.hasFiguresOf(result.gist())
                            && (result.number() == null
                                    ? isSameRun(result.source(), mark)
                                    : isSurelySameRun(result.source(), mark)));
        }
        return made;
    }

    /** Closes a sample's held results that are gone, and holds the delivered ones for withdrawal. */
    private void takeBack(String sample, Predicate<Mark> gone) throws IOException {
        History history = ledger.history(sample);
        packing.touch(sample);
        for (Mark held : history.held()) {
            if (!batch.repeat() && !held.withdraws() && gone.test(held)) {
                ledger.supersede(held, null);
            }
        }
        for (Mark delivered : history.delivered()) {
            History own = history.about(delivered.analyte(), delivered.code());
            Mark basis = basis(own, delivered);
            // The result that was to replace a wrong one may be what is gone.
            boolean uncovered =
                    !batch.repeat() && Boolean.TRUE.equals(own.original(basis).disowned());
            if ((gone.test(basis) || uncovered) && own.held().stream().noneMatch(Mark::withdraws)) {
                ledger.hold(
                        new Offer(ledger.result(history, delivered), false, 0, Set.of()),
                        Set.of(Reason.WITHDRAWAL),
                        "its batch came again, and no longer gives this result for this sample and patient; withdraw it, or dismiss this to keep it");
            }
        }
    }

    /** Returns the last batch's word for what the receiver has, which a rerun may have confirmed since it went. */
    private static Mark basis(History history, Mark delivered) {
        Mark confirmed = history.last(mark -> mark.fate() == Fate.UNCHANGED
                && mark.batch() > delivered.batch()
                && mark.hasFiguresOf(delivered.gist()));
        return confirmed == null ? delivered : confirmed;
    }

    /** A failure of the run that gave the receiver its value speaks against that value. A rerun's failure does not. */
    private Offer withWithdrawal(Offer offer) throws IOException {
        Deliverable result = offer.deliverable();
        if (result.number() != null || batch.repeat()) {
            return offer;
        }
        History history = ledger.history(result);
        Mark delivered = history.delivered(result.analyte(), to.code(result));
        if (delivered == null || !isSameRun(result.source(), basis(history, delivered))) {
            return offer;
        }
        Set<Reason> reasons = new HashSet<>(offer.reasons());
        reasons.add(Reason.WITHDRAWAL);
        return new Offer(result, false, 0, reasons);
    }
}
