package org.quantlims.core.internal.sequence;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;

/** One analyte in one injection, on its way through a run: its responses, and what became of it. An absent number is NaN. */
public final class Measurement {
    private static final Object[] NO_FIGURES = {};

    private final int order;
    private final Peak peak;
    private double raw = Double.NaN;
    private double internal = Double.NaN;
    private double background;
    private double potency = 1;
    private boolean wantsInternal;
    private @Nullable Measurement internalRow;
    private @Nullable Defect defect;
    private Object[] defectFigures = NO_FIGURES;
    private @Nullable String leftOut;

    Measurement(int order, Peak peak) {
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

    /** Says what share of the reference standard is the analyte. A QC's nominal value stands as it is given. */
    void correctFor(double share) {
        potency = peak.role() == Role.STANDARD || peak.role() == Role.ADDITION ? share : 1;
    }

    /** Says that the row is to be divided by an internal standard, of this response if it has one. */
    void internalResponse(@Nullable Double response) {
        wantsInternal = true;
        internal = response != null && response > 0 ? response : Double.NaN;
    }

    /** Says that the row is divided by this peak of its internal standard. */
    void internalStandard(Measurement standard) {
        internalResponse(standard.raw);
        internalRow = standard;
    }

    /** Marks the row as unusable, before anything is computed. The figures fill the defect's words. */
    public void reject(Defect why, Object... figures) {
        defect = why;
        defectFigures = figures;
    }

    Object[] defectFigures() {
        return defectFigures;
    }

    /** Returns the peak of the internal standard, where that is a row of its own. */
    public @Nullable Measurement internalRow() {
        return internalRow;
    }

    void divideBy(double injectionVolume) {
        raw /= injectionVolume;
    }

    /** Says what the blanks add to this row's response. */
    public void subtract(double ofBlanks) {
        background = ofBlanks;
    }

    /** Returns what {@link ResponseScale#response} takes off for the blanks; zero unless they are subtracted. */
    public double background() {
        return background;
    }

    /** Returns the row's place in the batch. */
    public int order() {
        return order;
    }

    public Peak peak() {
        return peak;
    }

    /** Returns what the rows of one injection share. Several injections share it too, where a table does not name them. */
    public List<?> injectionKey() {
        return Arrays.asList(peak.file(), peak.sample(), peak.injection());
    }

    /** Returns the area or height as measured; for each unit of the injection volume, if that factor is applied. */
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

    /** Returns whether the row is to be divided by an internal standard, found or not. */
    public boolean wantsInternal() {
        return wantsInternal;
    }

    /** Returns the nominal value or the addition, corrected for the reference standard's purity and water. */
    public double conc() {
        return givenConc() * potency;
    }

    public double givenConc() {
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

    /** Returns whether the row counts in its run's acceptance and checks: one of a validation experiment does not. */
    public boolean isOfTheRun() {
        return peak.text(Column.EXPERIMENT) == null;
    }

    public boolean isExcluded() {
        return peak.exclude() != null;
    }

    /** Records why the row entered no figure. Records are read by programs, so the reason is always in English.
     * The files {@code reasons_*.properties} beside {@code Provenance} translate it. */
    public void leaveOut(String reason) {
        leftOut = reason;
    }

    /** Records that the row entered a figure after all. */
    public void use() {
        leftOut = null;
    }

    /** Returns why the row entered no figure; null if it did. */
    public @Nullable String leftOut() {
        return isExcluded() ? "excluded: " + peak.exclude() : leftOut;
    }
}
