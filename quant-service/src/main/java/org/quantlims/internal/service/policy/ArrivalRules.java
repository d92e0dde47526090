package org.quantlims.internal.service.policy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;

/**
 * Rules what a new batch means for the results that one destination has had. The last drop is not always the one that is
 * meant, and a batch that comes again can take back what it said. Each history here is that of one sample and analyte.
 */
public final class ArrivalRules {
    private final Destination to;
    private final Arrival batch;
    private final Map<String, List<ReportedResult>> present;
    private final Set<String> injections;

    public ArrivalRules(Destination to, Arrival batch) {
        this.to = to;
        this.batch = batch;
        this.present = batch.results().stream().collect(Collectors.groupingBy(ReportedResult::sample));
        this.injections = Stream.concat(
                        batch.results().stream().map(ReportedResult::specimen), batch.excluded().values().stream())
                .map(Specimen::injections)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    /** Returns where the receiver, or an item that waits, already has what a repeat or a revision says again; null if nowhere. */
    public @Nullable HistoryEntry alreadyKnown(ReportedResult result, SampleHistory history, WaitingMessages waiting) {
        if (batch.isRevision()) {
            // A withdrawal comes from a person, and says nothing of what the batch gave, unless that was a failure.
            HistoryEntry last =
                    history.last(entry -> entry.batch() == batch.version().batch()
                            && entry.kind() != Kind.REPEAT
                            && (!entry.withdraws() || entry.figures().number() == null));
            return last != null && !last.contradicted() && !isRevised(result, last) ? last : null;
        }
        if (!batch.repeat()) {
            return null;
        }
        HistoryEntry delivered = history.delivered(result.analyte(), to.code(result.analyte()));
        if (delivered != null && delivered.fate() == Fate.SENT && says(delivered, result)) {
            return delivered;
        }
        return history.entries().stream()
                .filter(entry -> waiting.awaitsPerson(history, entry)
                        && says(entry, result)
                        && (!entry.withdraws() || result.failed()))
                .findFirst()
                .orElse(null);
    }

    /** Returns why a result may not be the one that is meant. */
    public Set<HoldReason> doubts(ReportedResult result, SampleHistory history, WaitingMessages waiting) {
        Set<HoldReason> doubts = new HashSet<>(batch.doubts().apply(result));
        Specimen own = result.specimen();
        if (waiting.rivals(history, batch.version()).stream()
                .anyMatch(rival -> own.isBefore(rival.specimen()) && !isSameExport(rival))) {
            doubts.add(HoldReason.EARLIER_ACQUISITION);
        }
        if (batch.repeat() || wasReplaced(own, history) || wasWithdrawn(result, history)) {
            doubts.add(HoldReason.OLD_CONTENT);
        }
        return doubts;
    }

    /**
     * Returns whether an earlier result's message must be stopped, if it still can be. Where the new result goes at once, it
     * simply follows as a correction.
     */
    public boolean recalls(ReportedResult result, HistoryEntry earlier, BooleanSupplier needsPerson) {
        if (batch.isRevision()) {
            return isSameExport(earlier) && isRevised(result, earlier);
        }
        // A failure of the run as a whole leaves its results their numbers.
        if (result.failed() || result.flags().stream().anyMatch(flag -> flag.severity() == Flag.Severity.FAILURE)) {
            return isSameRun(result.specimen(), earlier);
        }
        return isSameExport(earlier) && !earlier.figures().equals(result.figures()) && needsPerson.getAsBoolean();
    }

    /** Returns whether a result is an earlier one worked out again, with other figures. */
    public boolean contradicts(ReportedResult result, HistoryEntry earlier) {
        return earlier.analyte().equals(result.analyte())
                && !earlier.figures().equals(result.figures())
                && (result.failed()
                        ? isSameRun(result.specimen(), earlier)
                        : isSurelySameRun(result.specimen(), earlier));
    }

    /** A failure of the run that gave the receiver its value speaks against that value. A rerun's failure does not. */
    public boolean asksForWithdrawal(ReportedResult result, SampleHistory history) {
        HistoryEntry delivered = history.delivered(result.analyte(), to.code(result.analyte()));
        if (!result.failed() || batch.repeat() || delivered == null) {
            return false;
        }
        HistoryEntry basis = history.lastConfirmationOf(delivered);
        return isSameRun(result.specimen(), basis) || (basis.contradicted() && isSameRun(result.specimen(), delivered));
    }

    /** Returns the test for an earlier result of this run that the run no longer gives, or gives to another patient. */
    public Predicate<HistoryEntry> noLongerGiven(String sample) {
        List<ReportedResult> now = present.getOrDefault(sample, List.of());
        return entry -> {
            Specimen excluded = batch.excluded().get(new ResultKey(sample, entry.analyte()));
            boolean sameRun = isSameExport(entry)
                    || injections.contains(entry.specimen().injections())
                    || (excluded != null && isSameRun(excluded, entry));
            List<ReportedResult> own = now.stream()
                    .filter(result -> entry.isAbout(result.analyte(), to.code(result.analyte())))
                    .toList();
            // An edit is newer than every drop of its export.
            boolean earlier = !entry.version().isAfter(batch.version()) || (batch.isRevision() && isSameExport(entry));
            return sameRun
                    && earlier
                    && (own.isEmpty()
                            || (to.reportsWholeSamples()
                                    && own.get(0).specimen().contradicts(entry.specimen())));
        };
    }

    private boolean isRevised(ReportedResult result, HistoryEntry earlier) {
        return !earlier.figures().equals(result.figures())
                || !earlier.concerns().equals(result.concernCodes())
                || result.specimen().addsTo(earlier.specimen());
    }

    private boolean says(HistoryEntry entry, ReportedResult result) {
        return entry.figures().hasValueOf(result.figures())
                && !(to.reportsWholeSamples() && result.specimen().contradicts(entry.specimen()));
    }

    /** Returns whether this measurement has come before, and another has replaced it since. */
    private boolean wasReplaced(Specimen own, SampleHistory history) {
        List<HistoryEntry> said = history.only(entry -> !entry.withdraws() && entry.kind() != Kind.REPEAT)
                .entries();
        Predicate<HistoryEntry> same = entry -> isSameExport(entry) || own.isMeasurementOf(entry.specimen());
        long first = Stream.concat(
                        batch.sameExport().stream(), said.stream().filter(same).map(HistoryEntry::batch))
                .min(Long::compare)
                .orElse(Long.MAX_VALUE);
        long chosen = said.stream()
                .filter(same.and(entry -> entry.mayHaveArrived() || entry.fate() == Fate.UNCHANGED))
                .mapToLong(HistoryEntry::batch)
                .max()
                .orElse(first);
        // A refused result has replaced nothing, so another export with the old peaks may well be meant.
        return said.stream()
                .filter(same.negate())
                .anyMatch(entry -> entry.batch() > chosen
                        && (entry.fate() != Fate.REFUSED || !batch.sameExport().isEmpty())
                        && !(entry.fate() == Fate.HELD && entry.specimen().isBefore(own)));
    }

    /** Returns whether a person has withdrawn this very result, although its batch had never said otherwise. */
    private boolean wasWithdrawn(ReportedResult result, SampleHistory history) {
        HistoryEntry last = history.last(HistoryEntry::mayHaveArrived);
        return last != null
                && last.withdraws()
                && says(last, result)
                && isSurelySameRun(result.specimen(), last)
                && history.last(entry -> entry.isSameResult(last) && entry.contradicted()) == null;
    }

    private boolean isSameExport(HistoryEntry entry) {
        return batch.sameExport().contains(entry.batch());
    }

    /** Returns whether a result is an earlier one worked out again, and not a rerun. */
    private boolean isSurelySameRun(Specimen own, HistoryEntry entry) {
        return !entry.version().isAfter(batch.version())
                && (isSameExport(entry)
                        || own.isMeasurementOf(entry.specimen())
                        || (own.acquired() != null
                                && own.acquired().equals(entry.specimen().acquired())));
    }

    /** Where there are no times to tell by, a new export under the last one's name is taken for the same run too. */
    private boolean isSameRun(Specimen own, HistoryEntry entry) {
        boolean timed = own.acquired() != null && entry.specimen().acquired() != null;
        return isSurelySameRun(own, entry)
                || (!timed && batch.sameExport().isEmpty() && entry.batch() == batch.sameName());
    }
}
