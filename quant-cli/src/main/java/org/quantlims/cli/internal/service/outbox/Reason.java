package org.quantlims.cli.internal.service.outbox;

import java.util.List;
import java.util.Locale;

/** Why a result is held, apart from its flags. The state stores the constant's name. */
public enum Reason {
    /** The LIMS has a value that its batch no longer gives. */
    WITHDRAWAL(false),
    FAILED(false),
    UNNAMED(false),
    /** The analyte has no code, or shares one. */
    NO_CODE(false),
    OTHER_UNIT(false),
    /** The receiver cannot carry it. */
    BY_HAND(false),
    /** The sample is given to two patients or orders. */
    OTHER_PATIENT(false),
    /** The sheet may have been meant for an earlier export of the same name. */
    STALE_SHEET(true),
    /** A bound would replace a value, or a closer bound. */
    BOUND_OVER_VALUE(true),
    EARLIER_ACQUISITION(true),
    /** It comes from a repeat, or from content that has been replaced before. */
    OLD_CONTENT(true),
    /** The delivery holds every correction. */
    CORRECTION(true),
    /** Its batch came again and failed before it had gone. */
    RECALLED(true),
    /** The state is from a backup, and does not know whether it went. */
    RESTORED(true);

    private final boolean doubt;

    Reason(boolean doubt) {
        this.doubt = doubt;
    }

    /** Returns whether a person can settle it by releasing the result. */
    public boolean isDoubt() {
        return doubt;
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
