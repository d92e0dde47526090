package org.quantlims.cli.internal.service.outbox;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.cli.internal.service.store.Transaction;

/**
 * What has become of one sample's results at one destination, oldest first. It lives on disk, a file a sample, as it is
 * declared here, so the service's memory does not grow with what it has sent.
 */
record History(String sample, List<Mark> marks) {
    enum Fate {
        HELD,
        /** In a message that is pending or accepted. */
        SENT,
        /** In a message that was given up while pending, which the receiver may or may not have. */
        DOUBTFUL,
        REFUSED,
        /** Not sent, because the item that it names already says the same. */
        UNCHANGED
    }

    /**
     * One result.
     *
     * @param code the receiver's code, if there was one
     * @param item the message or held result that it is in
     * @param gist see {@link Deliverable#gist}
     */
    record Mark(
            Fate fate, String analyte, @Nullable String code, long batch, long item, Standing standing, String gist) {
        Mark with(Fate next) {
            return new Mark(next, analyte, code, batch, item, standing, gist);
        }

        String shown() {
            return gist.substring(0, gist.indexOf("; "));
        }

        boolean left() {
            return fate == Fate.SENT || fate == Fate.DOUBTFUL;
        }

        /** Codes can change, and analytes can share one, so either makes two results rivals. */
        boolean concerns(String otherAnalyte, @Nullable String otherCode) {
            return analyte.equals(otherAnalyte) || (code != null && code.equals(otherCode));
        }
    }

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
        return new History(
                sample, Stream.concat(marks.stream(), Stream.of(mark)).toList());
    }

    History without(long item) {
        return new History(
                sample, marks.stream().filter(mark -> mark.item() != item).toList());
    }

    /** Returns the history with a new fate for the results of a message. */
    History with(long item, Fate fate) {
        return new History(
                sample,
                marks.stream()
                        .map(mark -> mark.item() == item && mark.fate() != Fate.UNCHANGED ? mark.with(fate) : mark)
                        .toList());
    }

    boolean wasPreliminary(long message, String analyte) {
        return marks.stream()
                .anyMatch(mark -> mark.item() == message
                        && mark.analyte().equals(analyte)
                        && mark.standing() == Standing.PRELIMINARY);
    }

    /** Returns the results under a code that the receiver has, or may have, or is about to get. */
    List<Mark> left(@Nullable String code) {
        return marks.stream()
                .filter(mark -> mark.left() && code != null && code.equals(mark.code()))
                .toList();
    }

    /** Returns a result of a later batch that this one would overwrite; null if there is none. */
    @Nullable
    Mark newer(String analyte, @Nullable String code, long batch, String gist) {
        return marks.stream()
                .filter(mark -> mark.batch() > batch && mark.concerns(analyte, code))
                .filter(mark -> mark.left()
                        || (mark.fate() == Fate.UNCHANGED && !mark.gist().equals(gist)))
                .reduce((first, second) -> second)
                .orElse(null);
    }

    /** Returns a result that sending a message again would overwrite; null if there is none. */
    @Nullable
    Mark overwrittenBy(long message) {
        for (Mark own : marks) {
            if (own.item() == message && own.fate() != Fate.UNCHANGED) {
                Mark later = left(own.code()).stream()
                        .filter(mark -> mark.item() > message)
                        .findFirst()
                        .orElseGet(() -> newer(own.analyte(), own.code(), own.batch(), own.gist()));
                if (later != null) {
                    return later;
                }
            }
        }
        return null;
    }

    /** Returns what the receiver has for an analyte, or may have, or is about to get; null if nothing. */
    @Nullable
    Mark standing(String analyte) {
        return marks.stream()
                .filter(mark -> mark.left() && mark.analyte().equals(analyte))
                .reduce((first, second) -> second)
                .orElse(null);
    }
}
