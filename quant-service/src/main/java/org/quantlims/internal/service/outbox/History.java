package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.internal.service.outbox.Mark.Fate;
import org.quantlims.internal.service.outbox.Mark.Kind;
import org.quantlims.internal.service.store.Transaction;

/**
 * What has become of one sample's results at one destination, oldest first. It lives on disk, a file a sample, as it is
 * declared here, so the service's memory does not grow with what it has sent.
 */
record History(String sample, List<Mark> marks) {
    static History read(Transaction transaction, String destination, String sample) throws IOException {
        return Objects.requireNonNullElse(
                transaction.read(file(destination, sample), History.class), new History(sample, List.of()));
    }

    void write(Transaction transaction, String destination) {
        transaction.write(file(destination, sample), this);
    }

    private static String file(String destination, String sample) {
        return Transaction.keyed("samples/" + destination, sample);
    }

    History plus(Mark mark) {
        List<Mark> more = new ArrayList<>(marks);
        more.add(mark);
        return new History(sample, more);
    }

    History without(Predicate<Mark> gone) {
        return new History(sample, marks.stream().filter(gone.negate()).toList());
    }

    /** Returns the part that is about one analyte or its code. */
    History about(String analyte, @Nullable String code) {
        return without(mark -> !mark.concerns(analyte, code));
    }

    /** Returns the history with a new fate for the results of a message. */
    History with(long item, Fate fate) {
        return new History(
                sample,
                marks.stream()
                        .map(mark -> mark.isIn(item) ? mark.with(fate) : mark)
                        .toList());
    }

    @Nullable
    Mark last(Predicate<Mark> wanted) {
        for (int i = marks.size() - 1; i >= 0; i--) {
            if (wanted.test(marks.get(i))) {
                return marks.get(i);
            }
        }
        return null;
    }

    List<Mark> held() {
        return marks.stream().filter(mark -> mark.fate() == Fate.HELD).toList();
    }

    /** Returns, for each code, the result that the receiver has, or may have, or is about to get. */
    List<Mark> delivered() {
        Map<String, Mark> byCode = new LinkedHashMap<>();
        for (Mark mark : marks) {
            if (mark.left() && mark.code() != null) {
                // Whether or not a mere repeat arrived, the receiver has the same.
                byCode.merge(
                        mark.code(),
                        mark,
                        (before, next) -> next.fate() == Fate.DOUBTFUL
                                        && next.kind() == Kind.REPEAT
                                        && before.gist().equals(next.gist())
                                ? before
                                : next);
            }
        }
        return byCode.values().stream()
                .filter(mark -> !mark.withdraws() || mark.fate() == Fate.DOUBTFUL)
                .toList();
    }

    /** Returns the latest of {@link #delivered} for an analyte or its code; null if there is none. */
    @Nullable
    Mark delivered(String analyte, @Nullable String code) {
        return about(analyte, code).delivered().stream()
                .max(Comparator.comparingLong(Mark::batch))
                .orElse(null);
    }

    /** Returns the patient, order and time of collection under which the receiver has the sample. */
    Specimen specimen() {
        return delivered().stream()
                .sorted(Comparator.comparingLong(Mark::item))
                .map(Mark::source)
                .reduce(Specimen.UNKNOWN, (before, next) -> next.over(before));
    }

    /** Returns the mark of the message in which a result first went. */
    Mark original(Mark mark) {
        return mark.kind() != Kind.REPEAT
                ? mark
                : requireNonNull(
                        last(other -> other.isOwnIn(other.item()) && !other.withdraws() && other.isSameResult(mark)));
    }

    /** Returns a result of a later batch that this one would overwrite; null if there is none. */
    @Nullable
    Mark newer(String analyte, @Nullable String code, long batch, String gist) {
        return last(mark -> mark.batch() > batch
                && mark.concerns(analyte, code)
                && (mark.left() || (mark.fate() == Fate.UNCHANGED && !mark.hasFiguresOf(gist))));
    }

    /**
     * Returns a result that sending a message again would overwrite; null if there is none.
     *
     * @param whole whether a message replaces the sample's whole report
     */
    @Nullable
    Mark overwrittenBy(long message, boolean whole) {
        for (int i = 0; i < marks.size(); i++) {
            Mark own = marks.get(i);
            if (own.isIn(message)) {
                Mark later = new History(sample, marks.subList(i, marks.size()))
                        .last(mark -> mark.left()
                                && mark.item() != message
                                && (whole || Objects.equals(mark.code(), own.code())));
                later = later != null ? later : newer(own.analyte(), own.code(), own.batch(), own.gist());
                if (later != null) {
                    return later;
                }
            }
        }
        return whole ? leftOutOf(message) : null;
    }

    /** Returns what an earlier message that was sent again has said since this one was made; null if nothing. */
    private @Nullable Mark leftOutOf(long message) {
        for (Mark own : marks) {
            if (own.isIn(message) && own.kind() == Kind.REPEAT) {
                Mark last = last(mark -> mark.left() && Objects.equals(mark.code(), own.code()));
                if (last != null && last.withdraws()) {
                    return last;
                }
            }
        }
        Set<@Nullable String> codes = codesIn(message);
        return delivered().stream()
                .filter(mark -> mark.fate() == Fate.SENT && !codes.contains(mark.code()))
                .findFirst()
                .orElse(null);
    }

    /**
     * Returns another value that a refused message would replace without being marked as a correction; null if there is
     * none. That happens if the earlier message was refused too when this one was made, and has been sent again since.
     */
    @Nullable
    Mark silentlyReplacedBy(long message) {
        for (Mark own : marks) {
            if (own.isOwnIn(message) && own.fate() == Fate.REFUSED && own.standing() != Standing.CORRECTED) {
                Mark sent = delivered(own.analyte(), own.code());
                if (sent != null && sent.standing() != Standing.PRELIMINARY && !sent.hasFiguresOf(own.gist())) {
                    return sent;
                }
            }
        }
        return null;
    }

    /** Returns the earlier messages that one must not overtake: those with one of its codes, or all if it is a whole report. */
    List<Long> messagesBefore(long message, boolean whole) {
        Set<@Nullable String> codes = codesIn(message);
        return marks.stream()
                .filter(mark -> mark.left() && mark.item() < message && (whole || codes.contains(mark.code())))
                .map(Mark::item)
                .toList();
    }

    private Set<@Nullable String> codesIn(long message) {
        Set<@Nullable String> codes = new HashSet<>();
        marks.stream().filter(mark -> mark.isIn(message)).forEach(mark -> codes.add(mark.code()));
        return codes;
    }

    /** Returns whether a person has withdrawn a result since its message was made, whatever the receiver said to that. */
    boolean isWithdrawn(Mark own) {
        return marks.subList(marks.indexOf(own), marks.size()).stream()
                .anyMatch(mark -> mark.withdraws() && mark.fate() != Fate.HELD && mark.isSameResult(own));
    }
}
