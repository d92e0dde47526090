package org.quantlims.core.internal.sequence;

import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.method.AmountKeys;

/** Puts the responses that have no internal standard on one injection volume, where {@code factors} asks for it. */
final class InjectionVolumes {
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
}
