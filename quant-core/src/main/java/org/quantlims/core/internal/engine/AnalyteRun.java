package org.quantlims.core.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.addition.StandardAddition;
import org.quantlims.core.internal.calibration.Calibrator;
import org.quantlims.core.internal.flag.Messages;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.rows.Analyte;
import org.quantlims.core.internal.rows.Injection;
import org.quantlims.core.internal.uncertainty.RelativeBudget;

/** Everything that is computed for one analyte. */
final class AnalyteRun {
    /** Each result stands at the place of its first row, which keeps the order of the input. */
    private final @Nullable Result[] byRow;

    private final Analyte analyte;
    private final Map<String, Placed> preferred = new HashMap<>();
    private final Set<String> excluded = new LinkedHashSet<>();
    private @Nullable Calibration calibration;

    private record Placed(Outcome outcome, int row) {}

    AnalyteRun(Analyte analyte, Messages messages, @Nullable Result[] byRow) {
        this.analyte = analyte;
        this.byRow = byRow;
        List<Injection> additions = analyte.withRole(Role.ADDITION);
        List<Injection> unknowns = analyte.withRole(Role.UNKNOWN);
        analyte.withRole(Role.BLANK).forEach(blank -> blank.leaveOut("blank, checked only under ICH M10"));
        boolean needed = anyAdmitted(unknowns) || anyAdmitted(analyte.withRole(Role.QC));
        if (needed || anyAdmitted(analyte.withRole(Role.STANDARD))) {
            Calibrator calibrator = new Calibrator(analyte, messages);
            // One or two standards that serve only a recovery are no failed curve.
            if (needed || additions.isEmpty() || calibrator.calibration().curve() != null) {
                calibration = calibrator.calibration();
            }
            quantify(
                    unknowns,
                    row -> row.dilution() == 1
                            ? row.peak().sample()
                            : List.of(row.peak().sample(), row.dilution()),
                    calibrator::quantify);
        } else {
            unknowns.forEach(row -> excluded.add(row.peak().sample()));
        }
        if (!additions.isEmpty()) {
            quantify(additions, row -> row.peak().sample(), new StandardAddition(analyte, messages)::quantify);
        }
        preferred.values().forEach(best -> byRow[best.row] = best.outcome.toResult(true));
        excluded.removeAll(preferred.keySet());
    }

    private static boolean anyAdmitted(List<Injection> rows) {
        for (Injection row : rows) {
            if (!row.isExcluded()) {
                return true;
            }
        }
        return false;
    }

    private void quantify(
            List<Injection> rows, Function<Injection, Object> key, Function<List<Injection>, Outcome> technique) {
        Map<Object, List<Injection>> groups = new LinkedHashMap<>();
        for (Injection row : rows) {
            groups.computeIfAbsent(key.apply(row), any -> new ArrayList<>(2)).add(row);
        }
        List<List<Injection>> admitted = new ArrayList<>();
        for (List<Injection> group : groups.values()) {
            if (anyAdmitted(group)) {
                admitted.add(group);
            } else {
                excluded.add(group.get(0).peak().sample());
            }
        }
        // A series is worth a thread, and an unknown is not. The list keeps their order.
        boolean series = !rows.isEmpty() && rows.get(0).peak().role() == Role.ADDITION;
        (series ? admitted.parallelStream() : admitted.stream())
                .map(group -> place(group, technique.apply(group)))
                .toList()
                .forEach(this::add);
    }

    private Placed place(List<Injection> group, Outcome outcome) {
        RelativeBudget.addTo(outcome, analyte.settings(), group.get(0).peak().role() == Role.ADDITION);
        return new Placed(outcome, group.get(0).order());
    }

    private void add(Placed next) {
        Placed rival = preferred.putIfAbsent(next.outcome.sample(), next);
        if (rival != null) {
            boolean wins = next.outcome.isPreferredTo(rival.outcome);
            Placed loser = wins ? rival : next;
            preferred.put(next.outcome.sample(), wins ? next : rival);
            byRow[loser.row] = loser.outcome.toResult(false);
        }
    }

    String name() {
        return analyte.name();
    }

    @Nullable
    Calibration calibration() {
        return calibration;
    }

    /** Returns the samples that have no result because all their injections are excluded. */
    Set<String> excluded() {
        return excluded;
    }
}
