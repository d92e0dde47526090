package org.quantlims.internal.service.outbox;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;

/**
 * One result in a sample's {@link History}. The state stores it as it is declared here; what release 1.0.0 did not store
 * is null.
 *
 * @param code the receiver's code, if there was one
 * @param batch the batch that gave the result
 * @param item the message or held result that it is in
 * @param gist see {@link Deliverable#gist}
 * @param kind null for a plain result
 * @param partial whether its message said that other results were held
 * @param disowned whether its run has come again and said otherwise
 */
record Mark(
        Fate fate,
        String analyte,
        @Nullable String code,
        long batch,
        long item,
        Standing standing,
        String gist,
        @Nullable Kind kind,
        @Nullable Specimen specimen,
        @Nullable Boolean partial,
        @Nullable Boolean disowned) {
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

    enum Kind {
        /** In a message only because it went before. */
        REPEAT,
        /** Withdrawn by a message, or held for that. */
        WITHDRAWAL,
        /** Left to a person to withdraw in the LIMS. */
        WITHDRAWAL_BY_HAND,
        /** Held because its batch may not be the one that is meant. It displaces no other held result. */
        QUESTIONED
    }

    Mark with(Fate next) {
        return new Mark(next, analyte, code, batch, item, standing, gist, kind, specimen, partial, disowned);
    }

    Mark disown() {
        return new Mark(fate, analyte, code, batch, item, standing, gist, kind, specimen, partial, true);
    }

    Specimen source() {
        return Objects.requireNonNullElse(specimen, Specimen.UNKNOWN);
    }

    /** Returns the result as {@link Deliverable#shown} gave it. */
    String shown() {
        return gist.substring(0, gist.indexOf("; "));
    }

    /** Returns whether another gist differs in its flags at most. */
    boolean hasFiguresOf(String other) {
        return gist.substring(0, gist.lastIndexOf("; ")).equals(other.substring(0, other.lastIndexOf("; ")));
    }

    boolean left() {
        return fate == Fate.SENT || fate == Fate.DOUBTFUL;
    }

    boolean withdraws() {
        return kind == Kind.WITHDRAWAL || kind == Kind.WITHDRAWAL_BY_HAND;
    }

    boolean isIn(long message) {
        return item == message && fate != Fate.UNCHANGED;
    }

    /** Returns whether it is in a message for its own sake. */
    boolean isOwnIn(long message) {
        return isIn(message) && fate != Fate.HELD && kind != Kind.REPEAT;
    }

    /** Returns whether the two are about one result: that of the same batch and analyte. */
    boolean isSameResult(Mark other) {
        return batch == other.batch && analyte.equals(other.analyte);
    }

    boolean repeats(Mark own) {
        return kind == Kind.REPEAT && isSameResult(own);
    }

    /** Codes can change, and analytes can share one, so either makes two results rivals. */
    boolean concerns(String otherAnalyte, @Nullable String otherCode) {
        return analyte.equals(otherAnalyte) || (code != null && code.equals(otherCode));
    }
}
