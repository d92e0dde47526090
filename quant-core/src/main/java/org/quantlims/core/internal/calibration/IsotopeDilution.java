package org.quantlims.core.internal.calibration;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.ResponseScale;

/** Isotope dilution with no curve: C = area/is_area · is_conc/responseFactor. {@link Proportion} does the reading. */
final class IsotopeDilution {
    private IsotopeDilution() {}

    /** Returns the unit of is_conc, which is that of the results; and fails an analyte that has no labelled compound. */
    static @Nullable String unit(Analyte analyte, Flags flags) {
        if (!ResponseScale.of(analyte.rows()).internalConc()) {
            flags.add(Finding.failure("NO_CALIBRATION__RATIO", Release.V1_0));
        }
        // With no curve, nothing cancels the difference between a height and an area.
        if (analyte.method().get(Keys.RESPONSE) == Keys.Response.HEIGHT
                && analyte.rows().stream()
                        .anyMatch(row -> row.internal() > 0
                                && row.internalRow() == null
                                && row.peak().area() != null)) {
            flags.add(Finding.failure("NO_CALIBRATION__RATIO_BY_HEIGHT", Release.V1_0));
        }
        return Analyte.oneUnit(
                analyte.rows(),
                peak -> peak.units().get(Column.IS_CONC),
                analyte.method().find(Keys.UNIT),
                flags);
    }
}
