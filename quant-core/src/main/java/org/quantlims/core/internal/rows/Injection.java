package org.quantlims.core.internal.rows;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Provenance;

/** One row on its way through a run: its responses, and what became of it. An absent number is NaN. */
public final class Injection {
    private final int order;
    private final Peak peak;
    private double raw = Double.NaN;
    private double internal = Double.NaN;
    private boolean wantsInternal;
    private @Nullable Defect defect;
    private @Nullable String leftOut;

    Injection(int order, Peak peak) {
        this.order = order;
        this.peak = peak;
    }

    void measure(boolean byHeight) {
        Double response = byHeight ? peak.height() : peak.area();
        Double other = byHeight ? peak.area() : peak.height();
        if (response != null) {
            raw = response;
        }
        if (raw < 0) {
            defect = Defect.NEGATIVE;
        } else if (response == null && other != null && other > 0) {
            defect = Defect.OTHER_RESPONSE;
        }
    }

    /** Says that the row is to be divided by an internal standard, of this response if it has one. */
    void internalStandard(@Nullable Double response) {
        wantsInternal = true;
        internal = response != null && response > 0 ? response : Double.NaN;
    }

    void markAmbiguous() {
        defect = Defect.AMBIGUOUS;
    }

    /** Returns the row's place in the batch. */
    public int order() {
        return order;
    }

    public Peak peak() {
        return peak;
    }

    /** Returns the area or height as measured. */
    public double raw() {
        return raw;
    }

    public boolean hasPeak() {
        return !Double.isNaN(raw);
    }

    /** Returns the internal standard's response. */
    public double internal() {
        return internal;
    }

    boolean wantsInternal() {
        return wantsInternal;
    }

    public double conc() {
        return Objects.requireNonNullElse(peak.conc(), Double.NaN);
    }

    public double dilution() {
        Double dilution = peak.dilution();
        return dilution == null ? 1 : dilution;
    }

    /** Returns what is wrong with the row itself, whatever it is used for. */
    public @Nullable Defect defect() {
        return defect;
    }

    public boolean isExcluded() {
        return peak.exclude() != null;
    }

    /** Records why the row entered no figure. Records are read by programs, so the reason is always in English. */
    public void leaveOut(String reason) {
        leftOut = reason;
    }

    /** Records that the row entered a figure after all. */
    public void use() {
        leftOut = null;
    }

    Provenance.Use fate() {
        return new Provenance.Use(peak, isExcluded() ? "excluded: " + peak.exclude() : leftOut);
    }
}
