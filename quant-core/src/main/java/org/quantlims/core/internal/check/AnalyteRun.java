package org.quantlims.core.internal.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.calibration.Calibrator;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.Reading;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/**
 * Everything that was computed for one analyte, or for one plate that has its own curve, on its way through the checks.
 *
 * @param calibrator its curve, usable or not; null if the result is to show none
 * @param outcomes its unknowns, then its addition series
 * @param series the figures of the series that have any
 */
public record AnalyteRun(
        Analyte analyte,
        Sequence sequence,
        @Nullable Calibrator calibrator,
        List<Outcome> outcomes,
        List<QuantifiedSeries> series) {
    public AnalyteMethod method() {
        return analyte.method();
    }

    public @Nullable FittedCurve curve() {
        return calibrator == null ? null : calibrator.fitted();
    }

    public List<Reading> readings() {
        return calibrator == null ? List.of() : calibrator.readings();
    }

    /** Returns the rows of a role that are not excluded. */
    public List<Measurement> rows(Role role) {
        return analyte.withRole(role).stream().filter(row -> !row.isExcluded()).toList();
    }

    /** Returns whether unknowns can be read: from a curve, or by a proportion that needs none. */
    public boolean isCalibrated() {
        return calibrator != null && calibrator.slope() != null;
    }
}
