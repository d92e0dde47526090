package org.quantlims.core.internal.calibration;

import org.quantlims.api.result.Calibration;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.sequence.Measurement;

/**
 * A QC's injection, and what it read.
 *
 * @param inVial what it should read from the curve, before any dilution is applied
 */
public record Qc(Measurement row, Calibration.Check check, double inVial) {
    /** The one warning for all the QCs that show no analyte. */
    public static final Finding LACK_ANALYTE = Finding.warning("QC_OUT_OF_RANGE__NO_ANALYTE", Release.V1_2);

    /** An error in per cent at which a peak is no more than a trace. */
    private static final double TRACE = -90;

    /** Returns whether it has no peak or only a trace, as a QC of a mix without the analyte has. */
    public boolean lacksAnalyte() {
        Double error = check.error();
        return !check.passed() && !row.isExcluded() && (error == null ? !row.hasPeak() : error < TRACE);
    }
}
