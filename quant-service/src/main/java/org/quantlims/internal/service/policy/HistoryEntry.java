package org.quantlims.internal.service.policy;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation;
import org.quantlims.internal.service.config.Destination;

/**
 * One thing that happened to a result at one destination.
 *
 * @param code the receiver's code for the analyte, if it had one
 * @param version the batch and revision that gave the result
 * @param item the number of the message or held result that it is in
 * @param concerns the codes of its warnings and failures
 * @param partial whether its message said that other results of the sample were held
 * @param contradicted whether its own run has come again, or been revised, and said something else
 */
public record HistoryEntry(
        Fate fate,
        Kind kind,
        String analyte,
        @Nullable String code,
        Version version,
        long item,
        Observation.Standing standing,
        Figures figures,
        List<String> concerns,
        Specimen specimen,
        boolean partial,
        boolean contradicted) {
    /** What became of it. */
    public enum Fate {
        HELD,
        /** In a message that is pending or accepted. */
        SENT,
        /** In a message that was given up on its way, which the receiver may or may not have. */
        DOUBTFUL,
        REFUSED,
        /** Not sent, because the item that it names already says the same. */
        UNCHANGED
    }

    /** Why it is in its item. */
    public enum Kind {
        /** For its own sake. */
        RESULT,
        /** Only because it went before, and the message is the sample's whole report. */
        REPEAT,
        /** Withdrawn by a message, or held for that. */
        WITHDRAWAL,
        /** A limit that is held for withdrawal because it keeps an edit of an earlier batch from going. */
        WITHDRAWAL_FOR_EDIT,
        /** Left to a person to withdraw in the LIMS. */
        WITHDRAWAL_BY_HAND,
        /** Held because its batch may not be the one that is meant. It displaces no other held result. */
        QUESTIONED
    }

    /** Returns the entry of a result that is not, or not yet, in a message. */
    public static HistoryEntry of(
            ReportedResult result, @Nullable String code, Version version, long item, Fate fate, Kind kind) {
        return new HistoryEntry(
                fate,
                kind,
                result.analyte(),
                code,
                version,
                item,
                Observation.Standing.FINAL,
                result.figures(),
                result.concernCodes(),
                result.specimen(),
                false,
                false);
    }

    public HistoryEntry with(Fate next) {
        return new HistoryEntry(
                next, kind, analyte, code, version, item, standing, figures, concerns, specimen, partial, contradicted);
    }

    /** Returns this as a message states it. */
    public HistoryEntry statedAs(Observation.Standing status, Specimen whose, boolean othersHeld) {
        return new HistoryEntry(
                fate, kind, analyte, code, version, item, status, figures, concerns, whose, othersHeld, contradicted);
    }

    public HistoryEntry asContradicted() {
        return new HistoryEntry(
                fate, kind, analyte, code, version, item, standing, figures, concerns, specimen, partial, true);
    }

    /** Returns what a message said of it, for a delivery to compare with what the receiver has now. */
    public Observation asSent(String sample, Destination to) {
        Observation.Builder builder = figures.observation(sample, analyte, requireNonNull(code), to);
        specimen.describe(builder);
        return builder.standing(standing).withdrawn(withdraws()).build();
    }

    public long batch() {
        return version.batch();
    }

    /** Returns whether the receiver has it, may have it, or is about to get it. */
    public boolean mayHaveArrived() {
        return fate == Fate.SENT || fate == Fate.DOUBTFUL;
    }

    public boolean withdraws() {
        return kind == Kind.WITHDRAWAL || kind == Kind.WITHDRAWAL_FOR_EDIT || kind == Kind.WITHDRAWAL_BY_HAND;
    }

    public boolean isIn(long message) {
        return item == message && fate != Fate.UNCHANGED;
    }

    /** Returns whether it is in a message for its own sake. */
    public boolean isOwnIn(long message) {
        return isIn(message) && fate != Fate.HELD && kind != Kind.REPEAT;
    }

    /** Returns whether the two are about one result: that of the same batch, revision and analyte. */
    public boolean isSameResult(HistoryEntry other) {
        return version.equals(other.version) && analyte.equals(other.analyte);
    }

    public boolean repeats(HistoryEntry own) {
        return kind == Kind.REPEAT && isSameResult(own);
    }

    boolean hasFiguresAndWarningsOf(HistoryEntry other) {
        return figures.equals(other.figures) && concerns.equals(other.concerns);
    }

    /** Codes can change, and analytes can share one, so either makes two results rivals. */
    boolean isAbout(String otherAnalyte, @Nullable String otherCode) {
        return analyte.equals(otherAnalyte) || (code != null && code.equals(otherCode));
    }
}
