package org.quantlims.core.internal.calibration;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.core.internal.sequence.Measurement;

/** An injection of known concentration as the result gives it. An absent number is NaN here, and null there. */
final class ReadBack {
    private ReadBack() {}

    static Calibration.Check of(
            Measurement row,
            double nominal,
            double response,
            double found,
            double error,
            boolean passed,
            boolean used) {
        Role role = row.peak().role();
        return new Calibration.Check(
                row.peak().sample(),
                nominal,
                orNull(response),
                orNull(found),
                orNull(error),
                passed,
                used,
                role == Role.STANDARD ? null : row.peak().text(Column.EXPERIMENT),
                row.dilution(),
                row.order(),
                orNull(row.internal()));
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
