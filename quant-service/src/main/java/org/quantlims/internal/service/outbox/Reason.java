package org.quantlims.internal.service.outbox;

import java.util.List;
import java.util.Locale;

/** Why a result is held, apart from its flags. The state stores the constant's name. */
public enum Reason {
    /** The LIMS has a value that its batch no longer gives. */
    WITHDRAWAL(""),
    FAILED(""),
    UNNAMED(""),
    /** The analyte has no code, or shares one. */
    NO_CODE(""),
    OTHER_UNIT(""),
    /** The receiver cannot carry it. */
    BY_HAND(""),
    /** The sample is given to two patients or orders. */
    OTHER_PATIENT(""),
    /** The sheet may have been meant for an earlier export of the same name. */
    STALE_SHEET("its sheet may have been meant for an earlier export of the same name"),
    /** A bound would replace a value, or a closer bound. */
    BOUND_OVER_VALUE("it is a bound, and would replace a result that says more"),
    EARLIER_ACQUISITION("it was injected before the result that it would replace"),
    /** It comes from a repeat, or from content that has been replaced before. */
    OLD_CONTENT("it comes from content that has been here before, or that a later batch has replaced"),
    /** The delivery holds every correction. */
    CORRECTION("it is a correction, and this delivery holds them"),
    /** Its batch came again and failed before it had gone. */
    RECALLED("its batch came again and no longer bears it out, so its message was stopped"),
    /** The state is from a backup, and does not know whether it went. */
    RESTORED("the state is from a backup, and does not know whether this or a later result went; look in the LIMS");

    private final String doubt;

    Reason(String doubt) {
        this.doubt = doubt;
    }

    /** Returns the words for a doubt. The other reasons get theirs from the result. */
    String words() {
        return doubt;
    }

    /** Returns whether it leaves open that another batch's result is the one that is meant. */
    boolean questionsBatch() {
        return this == STALE_SHEET || this == EARLIER_ACQUISITION || this == OLD_CONTENT || this == RECALLED;
    }

    /** Returns whether a person can settle it by releasing the result. */
    public boolean isDoubt() {
        return !doubt.isEmpty();
    }

    /** Returns the name in listings, and for {@code --flag}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the reason that a note of release 1.0.0 starts with, which stored only the words. */
    static List<Reason> inNote(String note) {
        if (note.startsWith("it has warnings")) {
            return List.of();
        }
        if (note.startsWith("it failed")) {
            return List.of(FAILED);
        }
        if (note.startsWith("the sample has no name")) {
            return List.of(UNNAMED);
        }
        if (note.startsWith("the analyte") || note.startsWith("another analyte")) {
            return List.of(NO_CODE);
        }
        return List.of(note.startsWith("its unit") ? OTHER_UNIT : BY_HAND);
    }
}
