package org.quantlims.cli.internal.service.outbox;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.cli.internal.service.outbox.Mark.Fate;
import org.quantlims.cli.internal.service.store.Transaction;

/**
 * Sets a new batch against what one destination has had. The last drop is not always the one that is meant, and a batch
 * that comes again can take back what it said.
 */
final class Reconciliation {
    private final Ledger ledger;
    private final Destination to;
    private final Arrival batch;
    private final Packing packing;

    Reconciliation(Transaction transaction, Destination to, Arrival batch) {
        this.ledger = new Ledger(transaction, to, batch.origin(), batch.repeat() ? Set.of() : batch.sameExport());
        this.to = to;
        this.batch = batch;
        this.packing = new Packing(ledger);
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
        Map<String, List<Deliverable>> present =
                batch.results().stream().collect(Collectors.groupingBy(Deliverable::sample));
        List<Item> made = new ArrayList<>(batch.repeat() ? List.of() : recall(offers, present));
        for (String sample : batch.earlierSamples()) {
            takeBack(sample, gone(present.getOrDefault(sample, List.of())));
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
            boolean waits = mark.fate() == Fate.HELD
                    || (mark.fate() == Fate.REFUSED
                            && ledger.item(Item.Stage.REFUSED, mark.item()) != null
                            && history.overwrittenBy(mark.item(), false) == null);
            if (waits && says(mark, result) && (!mark.withdraws() || result.number() == null)) {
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

    private Set<Reason> doubts(Deliverable result, History history) {
        Set<Reason> doubts = new HashSet<>();
        if (batch.doubt() != null) {
            doubts.add(batch.doubt());
        }
        List<Mark> said = history.marks().stream()
                .filter(mark -> mark.kind() == null)
                .sorted(Comparator.comparingLong(Mark::batch))
                .toList();
        Mark latest = new History(result.sample(), said).last(mark -> mark.fate() != Fate.REFUSED);
        if (batch.repeat() || (!said.isEmpty() && cameAfterThisExport(said.get(said.size() - 1)))) {
            doubts.add(Reason.OLD_CONTENT);
        }
        if (latest != null && !batch.sameExport().contains(latest.batch())) {
            Specimen own = result.source();
            if (said.stream().anyMatch(mark -> mark.batch() == latest.batch() && own.isBefore(mark.source()))
                    || history.delivered().stream().anyMatch(mark -> own.isBefore(mark.source()))) {
                doubts.add(Reason.EARLIER_ACQUISITION);
            } else if (!latest.source().isBefore(own)
                    && !own.hasPeaksOf(latest.source())
                    && said.stream().anyMatch(mark -> mark.batch() < latest.batch() && own.hasPeaksOf(mark.source()))) {
                doubts.add(Reason.OLD_CONTENT);
            }
        }
        return doubts;
    }

    private boolean cameAfterThisExport(Mark mark) {
        return !batch.sameExport().contains(mark.batch())
                && batch.sameExport().stream().anyMatch(earlier -> earlier < mark.batch());
    }

    /** Returns whether a result is an earlier one worked out again, as far as can be told, and not a rerun. */
    private boolean isSameRun(Deliverable result, Mark mark) {
        Specimen own = result.source();
        if (batch.sameExport().contains(mark.batch()) || own.hasPeaksOf(mark.source())) {
            return true;
        }
        return (own.acquired() != null && mark.source().acquired() != null)
                ? own.acquired().equals(mark.source().acquired())
                : mark.batch() == batch.sameName();
    }

    /** Returns the test for a result of this export that it no longer gives, or gives to another patient. */
    private Predicate<Mark> gone(List<Deliverable> now) {
        Set<String> analytes = now.stream().map(Deliverable::analyte).collect(Collectors.toSet());
        Set<String> codes = now.stream().map(to::code).filter(Objects::nonNull).collect(Collectors.toSet());
        return mark -> batch.sameExport().contains(mark.batch())
                && ((!analytes.contains(mark.analyte()) && !codes.contains(mark.code()))
                        || (to.delivery().reportsWholeSamples()
                                && now.get(0).source().contradicts(mark.source())));
    }

    /** Stops the messages that have not gone yet and that this batch no longer bears out. */
    private List<Item> recall(List<Offer> offers, Map<String, List<Deliverable>> present) throws IOException {
        Recall recall = new Recall(ledger.transaction, to, Reason.RECALLED);
        Dispatch trial = new Dispatch(ledger, packing);
        for (Offer offer : offers) {
            Deliverable result = offer.deliverable();
            for (Mark mark : ledger.history(result).marks()) {
                boolean contradicted = result.number() == null
                        ? isSameRun(result, mark)
                        : batch.sameExport().contains(mark.batch())
                                && !mark.hasFiguresOf(result.gist())
                                && trial.holds(offer);
                if (contradicted) {
                    recall.hold(result.sample(), mark);
                }
            }
        }
        for (String sample : batch.earlierSamples()) {
            for (Mark mark : ledger.history(sample)
                    .without(gone(present.getOrDefault(sample, List.of())).negate())
                    .marks()) {
                recall.drop(sample, mark);
            }
        }
        return recall.carryOut();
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
            if (gone.test(basis(own, delivered)) && own.held().stream().noneMatch(Mark::withdraws)) {
                ledger.hold(
                        new Offer(ledger.result(history, delivered), false, 0, Set.of()),
                        Set.of(Reason.WITHDRAWAL),
                        "its export came again, and no longer gives this result for this sample and patient; withdraw it, or dismiss this to keep it");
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
        if (delivered == null || !isSameRun(result, basis(history, delivered))) {
            return offer;
        }
        Set<Reason> reasons = new HashSet<>(offer.reasons());
        reasons.add(Reason.WITHDRAWAL);
        return new Offer(result, false, 0, reasons);
    }
}
