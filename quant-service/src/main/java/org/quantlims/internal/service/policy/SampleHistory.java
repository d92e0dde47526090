package org.quantlims.internal.service.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;

/** What has become of one sample's results at one destination, oldest first. */
public record SampleHistory(String sample, List<HistoryEntry> entries) {
    public static SampleHistory empty(String sample) {
        return new SampleHistory(sample, List.of());
    }

    public SampleHistory only(Predicate<HistoryEntry> wanted) {
        return without(wanted.negate());
    }

    /** Returns the history with some entries changed. */
    public SampleHistory changing(Predicate<HistoryEntry> which, UnaryOperator<HistoryEntry> change) {
        return new SampleHistory(
                sample,
                entries.stream()
                        .map(entry -> which.test(entry) ? change.apply(entry) : entry)
                        .toList());
    }

    public SampleHistory plus(HistoryEntry entry) {
        List<HistoryEntry> more = new ArrayList<>(entries);
        more.add(entry);
        return new SampleHistory(sample, more);
    }

    public SampleHistory without(Predicate<HistoryEntry> gone) {
        return new SampleHistory(sample, entries.stream().filter(gone.negate()).toList());
    }

    /** Returns the part that is about one analyte or its code. */
    public SampleHistory about(String analyte, @Nullable String code) {
        return without(entry -> !entry.isAbout(analyte, code));
    }

    /** Returns the history with a new fate for the results of a message. */
    public SampleHistory with(long item, Fate fate) {
        return changing(entry -> entry.isIn(item), entry -> entry.with(fate));
    }

    public @Nullable HistoryEntry last(Predicate<HistoryEntry> wanted) {
        for (int i = entries.size() - 1; i >= 0; i--) {
            if (wanted.test(entries.get(i))) {
                return entries.get(i);
            }
        }
        return null;
    }

    public List<HistoryEntry> held() {
        return entries.stream().filter(entry -> entry.fate() == Fate.HELD).toList();
    }

    /** Returns, for each code, the result that the receiver has, or may have, or is about to get. */
    public List<HistoryEntry> delivered() {
        Map<String, HistoryEntry> byCode = new LinkedHashMap<>();
        for (HistoryEntry entry : entries) {
            if (entry.mayHaveArrived() && entry.code() != null) {
                // Whether or not a mere repeat arrived, the receiver has the same.
                byCode.merge(
                        entry.code(),
                        entry,
                        (before, next) -> next.fate() == Fate.DOUBTFUL
                                        && next.kind() == Kind.REPEAT
                                        && before.hasFiguresAndWarningsOf(next)
                                ? before
                                : next);
            }
        }
        return byCode.values().stream()
                .filter(entry -> !entry.withdraws() || entry.fate() == Fate.DOUBTFUL)
                .toList();
    }

    /** Returns the latest of {@link #delivered} for an analyte or its code; null if there is none. */
    public @Nullable HistoryEntry delivered(String analyte, @Nullable String code) {
        return about(analyte, code).delivered().stream()
                .max(Comparator.comparing(HistoryEntry::version))
                .orElse(null);
    }

    /** Returns the specimens under which the receiver has the sample's results, oldest first. */
    public List<Specimen> specimens() {
        return delivered().stream()
                .sorted(Comparator.comparingLong(HistoryEntry::item))
                .map(HistoryEntry::specimen)
                .toList();
    }

    /** Returns the patient and time of collection under which the receiver has the sample, with the order of one analyte's result. */
    public Specimen specimenOf(String analyte, @Nullable String code) {
        HistoryEntry own = delivered(analyte, code);
        Specimen sample = Specimen.common(specimens());
        return own == null
                ? sample.under(null, null)
                : sample.under(own.specimen().order(), own.specimen().references());
    }

    /** Returns what the receiver may have for a code: what it last accepted, and what has been on its way since. */
    public List<HistoryEntry> sinceLastAccepted(String code, LongPredicate accepted) {
        List<HistoryEntry> since = new ArrayList<>();
        for (HistoryEntry entry : entries) {
            if (entry.mayHaveArrived() && code.equals(entry.code())) {
                if (accepted.test(entry.item())) {
                    since.clear();
                }
                since.add(entry);
            }
        }
        return since;
    }

    /** Returns the entry of the message in which a result first went. */
    public HistoryEntry original(HistoryEntry entry) {
        return entry.kind() != Kind.REPEAT
                ? entry
                : requireNonNull(
                        last(other -> other.isOwnIn(other.item()) && !other.withdraws() && other.isSameResult(entry)));
    }

    /** Returns a result of a later batch that this one would overwrite; null if there is none. */
    public @Nullable HistoryEntry newer(String analyte, @Nullable String code, Version version, Figures figures) {
        return last(entry -> entry.version().isAfter(version)
                && entry.isAbout(analyte, code)
                && (entry.mayHaveArrived()
                        || (entry.fate() == Fate.UNCHANGED
                                && !entry.contradicted()
                                && !entry.figures().equals(figures))));
    }

    /**
     * Returns a result that sending a message again would overwrite; null if there is none.
     *
     * @param whole whether a message replaces the sample's whole report
     */
    public @Nullable HistoryEntry overwrittenBy(long message, boolean whole) {
        for (int i = 0; i < entries.size(); i++) {
            HistoryEntry own = entries.get(i);
            if (own.isIn(message)) {
                HistoryEntry later = new SampleHistory(sample, entries.subList(i, entries.size()))
                        .last(entry -> entry.mayHaveArrived()
                                && entry.item() != message
                                && (whole || Objects.equals(entry.code(), own.code())));
                later = later != null ? later : newer(own.analyte(), own.code(), own.version(), own.figures());
                if (later != null) {
                    return later;
                }
            }
        }
        return whole ? leftOutOf(message) : null;
    }

    /** Returns what an earlier message that was sent again has said since this one was made; null if nothing. */
    private @Nullable HistoryEntry leftOutOf(long message) {
        for (HistoryEntry own : entries) {
            if (own.isIn(message) && own.kind() == Kind.REPEAT) {
                HistoryEntry last = last(entry -> entry.mayHaveArrived() && Objects.equals(entry.code(), own.code()));
                if (last != null && last.withdraws()) {
                    return last;
                }
            }
        }
        Set<@Nullable String> codes = codesIn(message);
        return delivered().stream()
                .filter(entry -> entry.fate() == Fate.SENT && !codes.contains(entry.code()))
                .findFirst()
                .orElse(null);
    }

    /**
     * Returns another value that a refused message would replace without being marked as a correction; null if there is
     * none. That happens if the earlier message was refused too when this one was made, and has been sent again since.
     */
    public @Nullable HistoryEntry silentlyReplacedBy(long message) {
        for (HistoryEntry own : entries) {
            if (own.isOwnIn(message) && own.fate() == Fate.REFUSED && own.standing() != Standing.CORRECTED) {
                HistoryEntry sent = delivered(own.analyte(), own.code());
                if (sent != null
                        && sent.standing() != Standing.PRELIMINARY
                        && !sent.figures().equals(own.figures())) {
                    return sent;
                }
            }
        }
        return null;
    }

    /** Returns the earlier messages that one must not overtake: those with one of its codes, or all if it is a whole report. */
    public List<Long> messagesBefore(long message, boolean whole) {
        Set<@Nullable String> codes = codesIn(message);
        return entries.stream()
                .filter(entry ->
                        entry.mayHaveArrived() && entry.item() < message && (whole || codes.contains(entry.code())))
                .map(HistoryEntry::item)
                .toList();
    }

    private Set<@Nullable String> codesIn(long message) {
        Set<@Nullable String> codes = new HashSet<>();
        entries.stream().filter(entry -> entry.isIn(message)).forEach(entry -> codes.add(entry.code()));
        return codes;
    }

    /** Returns whether a person has withdrawn a result since its message was made, whatever the receiver said to that. */
    public boolean isWithdrawn(HistoryEntry own) {
        return entries.subList(entries.indexOf(own), entries.size()).stream()
                .anyMatch(entry -> entry.withdraws() && entry.fate() != Fate.HELD && entry.isSameResult(own));
    }

    /** Returns the held result of a later batch, which must be decided first; null if there is none. */
    public @Nullable HistoryEntry heldRerun(Version version) {
        return last(entry ->
                entry.fate() == Fate.HELD && entry.version().isAfter(version) && entry.kind() != Kind.QUESTIONED);
    }

    /** Returns the latest batch's entry that gave a delivered result's figures: a rerun that agreed, or else the result itself. */
    public HistoryEntry lastConfirmationOf(HistoryEntry delivered) {
        return requireNonNullElse(
                last(entry -> entry.fate() == Fate.UNCHANGED
                        && entry.version().isAfter(delivered.version())
                        && entry.figures().equals(delivered.figures())),
                delivered);
    }
}
