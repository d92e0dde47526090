package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.sequence.Measurement;

/** Re-injections of one vial share its preparation error, so together they are one measurement. */
final class Reinjections {
    private Reinjections() {}

    /** Gathers standards by vial: by {@code prep}, or else by level with {@code replicates: reinjected}. */
    static Collection<List<Measurement>> ofStandards(List<Measurement> rows, AnalyteMethod method) {
        Map<Object, List<Measurement>> vials = new LinkedHashMap<>();
        for (Measurement row : rows) {
            Object key = Arrays.asList(vial(row, method), row.conc(), row.peak().isConc());
            vials.computeIfAbsent(key, any -> new ArrayList<>(1)).add(row);
        }
        return vials.values();
    }

    /** Takes a figure for each injection of one sample, and returns its mean in each vial. */
    static double[] means(List<Measurement> rows, double[] figures, AnalyteMethod method) {
        if (rows.size() == 1 || rows.stream().allMatch(row -> vial(row, method).equals(row))) {
            return figures;
        }
        Map<Object, DoubleSummaryStatistics> vials = new LinkedHashMap<>();
        for (int i = 0; i < figures.length; i++) {
            vials.computeIfAbsent(vial(rows.get(i), method), any -> new DoubleSummaryStatistics())
                    .accept(figures[i]);
        }
        return vials.values().stream()
                .mapToDouble(DoubleSummaryStatistics::getAverage)
                .toArray();
    }

    private static Object vial(Measurement row, AnalyteMethod method) {
        String prep = row.peak().text(Column.PREP);
        if (prep != null) {
            return List.of(Plates.of(row), row.peak().sample(), prep);
        }
        return method.get(Keys.REPLICATES) == Keys.Replicates.REINJECTED ? Plates.of(row) : row;
    }
}
