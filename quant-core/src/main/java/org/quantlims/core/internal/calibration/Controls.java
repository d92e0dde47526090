package org.quantlims.core.internal.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Control;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.AssignedControl;
import org.quantlims.core.internal.method.ControlKeys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/** Reads the controls that have the lab's own limits. Each injection is converted as a sample's would be. */
final class Controls {
    private final Analyte analyte;
    private final @Nullable ResponseFunction function;
    private final ResponseScale responses;
    private final @Nullable String unit;

    /** Takes the unit of the standards. With no function, no control has a value. */
    Controls(Analyte analyte, @Nullable ResponseFunction function, ResponseScale responses, @Nullable String unit) {
        this.analyte = analyte;
        this.function = function;
        this.responses = responses;
        this.unit = unit;
    }

    /** Returns whether a QC is such a control. One of a validation experiment is not. */
    static boolean includes(Measurement qc, AnalyteMethod method) {
        return qc.isOfTheRun() && ControlKeys.of(qc.peak(), method) != null;
    }

    /** Returns them in the order of injection: by their times if all have one, or else by their rows. */
    List<Control> read() {
        List<Measurement> rows = new ArrayList<>(analyte.withRole(Role.QC));
        rows.removeIf(row -> row.isExcluded() || !includes(row, analyte.method()));
        if (rows.stream().allMatch(row -> row.peak().time(Column.ACQUIRED) != null)) {
            rows.sort(Comparator.comparing(row -> requireNonNull(row.peak().time(Column.ACQUIRED))));
        }
        return rows.stream().map(this::control).toList();
    }

    private Control control(Measurement row) {
        AssignedControl assigned = requireNonNull(ControlKeys.of(row.peak(), analyte.method()));
        Double found = found(row);
        return new Control(
                assigned.name(),
                assigned.lot(),
                assigned.mean(),
                assigned.sd(),
                row.peak().sample(),
                row.order(),
                found,
                found == null ? null : assigned.z(found));
    }

    private @Nullable Double found(Measurement row) {
        if (function == null) {
            return null;
        }
        Defect defect = responses.defect(row);
        if (defect != null || !row.hasPeak()) {
            // The check of the rules warns of it, so only the record needs the reason.
            Objects.requireNonNullElse(defect, Defect.NO_PEAK).leaveOutWithoutFlag(row);
            return null;
        }
        Outcome asSample = Outcome.of(List.of(row), analyte, Result.Technique.CALIBRATION);
        asSample.settleUnit(unit);
        double found = function.read(responses.response(row)) * responses.scale(row) * asSample.factor();
        return asSample.failed() || !Double.isFinite(found) ? null : found;
    }
}
