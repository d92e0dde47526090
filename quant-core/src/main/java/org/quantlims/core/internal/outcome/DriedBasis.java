package org.quantlims.core.internal.outcome;

import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.ContentUnit;

/** A content on the dried basis: the result over 1 − water/100, where water is the column {@code sample_water} in per cent. */
final class DriedBasis {
    private DriedBasis() {}

    static double factor(Peak peak, AnalyteMethod method) {
        Double water = peak.number(Column.SAMPLE_WATER);
        if (water == null) {
            return 1;
        }
        String unit = peak.units().get(Column.SAMPLE_WATER);
        if (water >= 100 || (unit != null && !unit.startsWith("%"))) {
            throw QuantException.input(peak.place(), Text.of("content.water"));
        }
        if (water > 0 && ContentUnit.isPerDose(method)) {
            throw QuantException.input(peak.place(), Text.of("content.waterPerUnit"));
        }
        return 1 / (1 - water / 100);
    }
}
