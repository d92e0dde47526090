package org.quantlims.core.internal.engine;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.StandardAddition;
import org.quantlims.core.internal.calibration.Calibrator;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;
import org.quantlims.core.internal.uncertainty.RelativeBudget;

/** The step that computes an analyte's curve, its unknowns and its addition series. */
final class Quantification {
    @Inject
    Quantification() {}

    AnalyteRun apply(Analyte analyte, Sequence sequence) {
        List<List<Measurement>> additions =
                samples(analyte.withRole(Role.ADDITION), row -> row.peak().sample());
        List<List<Measurement>> unknowns = samples(
                analyte.withRole(Role.UNKNOWN),
                row -> row.dilution() == 1
                        ? row.peak().sample()
                        : List.of(row.peak().sample(), row.dilution()));
        analyte.withRole(Role.BLANK).forEach(blank -> blank.leaveOut("blank, checked only under ICH M10"));
        boolean needed = !unknowns.isEmpty() || anyAdmitted(analyte.withRole(Role.QC));
        Calibrator calibrator = needed || anyAdmitted(analyte.withRole(Role.STANDARD)) ? new Calibrator(analyte) : null;
        List<Outcome> outcomes = new ArrayList<>();
        for (List<Measurement> unknown : unknowns) {
            outcomes.add(withBudget(requireNonNull(calibrator).quantify(unknown), analyte));
        }
        List<QuantifiedSeries> series = List.of();
        if (!additions.isEmpty()) {
            StandardAddition addition =
                    new StandardAddition(analyte, calibrator == null ? Set.of() : calibrator.dropped());
            // A series is worth a thread, and an unknown is not.
            List<Outcome> ofSeries = additions.parallelStream()
                    .map(rows -> withBudget(addition.quantify(rows), analyte))
                    .toList();
            outcomes.addAll(ofSeries);
            series = ofSeries.stream()
                    .map(addition::seriesOf)
                    .filter(Objects::nonNull)
                    .toList();
        }
        // One or two standards that serve only a recovery are no failed curve.
        boolean shown = calibrator != null
                && (needed || analyte.withRole(Role.ADDITION).isEmpty() || calibrator.fitted() != null);
        return new AnalyteRun(analyte, sequence, shown ? calibrator : null, outcomes, series);
    }

    private static Outcome withBudget(Outcome outcome, Analyte analyte) {
        RelativeBudget.addTo(outcome, analyte.method());
        return outcome;
    }

    /** Returns the rows of each result. A sample whose rows are all excluded has none. */
    private static List<List<Measurement>> samples(List<Measurement> rows, Function<Measurement, Object> key) {
        Map<Object, List<Measurement>> groups = new LinkedHashMap<>();
        for (Measurement row : rows) {
            groups.computeIfAbsent(key.apply(row), any -> new ArrayList<>(2)).add(row);
        }
        return groups.values().stream().filter(Quantification::anyAdmitted).toList();
    }

    private static boolean anyAdmitted(List<Measurement> rows) {
        for (Measurement row : rows) {
            if (!row.isExcluded()) {
                return true;
            }
        }
        return false;
    }
}
