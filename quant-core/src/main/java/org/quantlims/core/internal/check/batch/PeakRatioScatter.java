package org.quantlims.core.internal.check.batch;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.LogSample;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;

/** How well a ratio within a peak, such as that of two ions, repeats in the standards and QCs. */
record PeakRatioScatter(LogSample ratios) {
    private static final int FEWEST = 5;
    private static final double NARROWEST = 15;
    private static final double SDS = 4;

    /** Returns null if too few standards and QCs have the ratio. */
    static @Nullable PeakRatioScatter of(Analyte analyte, ToDoubleFunction<Measurement> ratio) {
        LogSample ratios = new LogSample(ReferenceRows.standardsAndQcs(analyte, row -> row.defect() == null).stream()
                .mapToDouble(ratio));
        return ratios.size() < FEWEST ? null : new PeakRatioScatter(ratios);
    }

    /** Returns by how many per cent a sample's ratio may differ. */
    double allowed() {
        return Math.max(NARROWEST, SDS * ratios.sd());
    }
}
