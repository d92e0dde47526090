package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the responses of one series or one curve are made comparable: y = S/S_IS and x = C/C_IS, after Vergun. */
public enum ResponseScale {
    /** With no internal standard. */
    PLAIN,
    /** Over an internal standard whose concentration is not given, so that C_IS = 1. */
    RATIO,
    /** Over an internal standard of a known concentration. */
    RATIO_TO_KNOWN;

    /** If one of these rows has an internal standard, all need one. */
    public static ResponseScale of(List<Measurement> rows) {
        boolean internal = false;
        boolean internalConc = false;
        for (Measurement row : rows) {
            internal |= row.wantsInternal();
            internalConc |= row.peak().isConc() != null;
        }
        if (!internal) {
            return PLAIN;
        }
        return internalConc ? RATIO_TO_KNOWN : RATIO;
    }

    /** Returns whether responses are divided by an internal standard's. */
    public boolean internal() {
        return this != PLAIN;
    }

    /** Returns whether the internal standard's concentration is given. */
    public boolean internalConc() {
        return this == RATIO_TO_KNOWN;
    }

    /** Returns why the row cannot be put on this scale, if it cannot. To have no peak is no defect here. */
    public @Nullable Defect defect(Measurement row) {
        if (row.defect() != null) {
            return row.defect();
        }
        if (!internal()) {
            return row.wantsInternal() ? Defect.INTERNAL_STANDARD_ALONE : null;
        }
        if (Double.isNaN(row.internal())) {
            return Defect.NO_INTERNAL_STANDARD;
        }
        return internalConc() == (row.peak().isConc() != null) ? null : Defect.INTERNAL_CONC;
    }

    /** The same for a row that must have a peak and a concentration. */
    public @Nullable Defect defectOfKnown(Measurement row) {
        if (Double.isNaN(row.conc())) {
            return Defect.NO_CONC;
        }
        Defect defect = defect(row);
        return defect == null && !row.hasPeak() ? Defect.NO_PEAK : defect;
    }

    /** Returns y. */
    public double response(Measurement row) {
        return (internal() ? row.raw() / row.internal() : row.raw()) - row.background();
    }

    /** Returns C_IS. */
    public double scale(Measurement row) {
        return internalConc() ? requireNonNull(row.peak().isConc()) : 1;
    }
}
