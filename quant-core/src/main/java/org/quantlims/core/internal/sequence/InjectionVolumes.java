package org.quantlims.core.internal.sequence;

import java.util.List;
import java.util.Objects;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;

/** Puts the responses that have no internal standard on one injection volume, where {@code factors} asks for it. */
public final class InjectionVolumes {
    private InjectionVolumes() {}

    static void apply(Analyte analyte) {
        if (!AmountKeys.applies(analyte.method(), Column.INJECTION_VOLUME)
                || analyte.rows().stream().allMatch(row -> row.peak().number(Column.INJECTION_VOLUME) == null)) {
            return;
        }

        for (Measurement row : analyte.rows()) {
            Double volume = row.peak().number(Column.INJECTION_VOLUME);
            if (!row.wantsInternal() && volume != null) {
                row.divideBy(volume);
            } else if (!row.wantsInternal() && row.hasPeak()) {
                row.reject(Defect.NO_INJECTION_VOLUME);
            }
        }
    }

    /** Returns the mean volume that these rows' raw responses still hold, since their internal standard cancels it elsewhere; or 1. */
    public static double leftInRaw(List<Measurement> rows, AnalyteMethod method) {
        if (!AmountKeys.applies(method, Column.INJECTION_VOLUME)) {
            return 1;
        }
        return rows.stream()
                .filter(Measurement::wantsInternal)
                .map(row -> row.peak().number(Column.INJECTION_VOLUME))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(1);
    }
}
