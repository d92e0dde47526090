package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;

/** The plates, or extraction batches, of a run: what the column {@code batch} names. */
public final class Plates {
    /** Standards on fewer levels are no curve of a plate's own, but its share of the run's. */
    private static final int FEWEST_LEVELS = 3;

    private Plates() {}

    /** Returns the name of a row's plate, which is empty if it has none. */
    public static String of(Measurement row) {
        return Objects.requireNonNullElse(row.peak().text(Column.BATCH), "");
    }

    /** Returns the analyte plate by plate if there are several and each has standards; otherwise nothing. */
    public static Map<String, Analyte> withOwnCurves(Analyte analyte) {
        if (analyte.rows().stream().allMatch(row -> of(row).isEmpty())) {
            return Map.of();
        }
        Map<String, Set<Double>> levels = new LinkedHashMap<>();
        Set<Double> all = new HashSet<>();
        for (Measurement row : analyte.rows()) {
            Role role = row.peak().role();
            if (role == Role.STANDARD && row.conc() > 0) {
                levels.computeIfAbsent(of(row), plate -> new HashSet<>()).add(row.conc());
                all.add(row.conc());
            } else if ((role == Role.UNKNOWN || role == Role.QC) && !row.isExcluded()) {
                levels.computeIfAbsent(of(row), plate -> new HashSet<>());
            }
        }
        boolean oneLevel = analyte.method().get(CalibrationKeys.MODEL) == CalibrationKeys.Shape.SINGLE_LEVEL;
        int fewest = oneLevel ? 1 : Math.max(1, Math.min(FEWEST_LEVELS, all.size()));
        return levels.size() > 1 && levels.values().stream().allMatch(own -> own.size() >= fewest)
                ? split(analyte, levels.keySet())
                : Map.of();
    }

    /** Splits an analyte by plate. A series stays whole, and a blank that is on none of these plates speaks for all. */
    public static Map<String, Analyte> split(Analyte analyte, Set<String> withCurves) {
        Map<String, List<Measurement>> plates = new LinkedHashMap<>();
        withCurves.forEach(plate -> plates.put(plate, new ArrayList<>()));
        Map<String, String> ofSeries = new HashMap<>();
        for (Measurement row : analyte.rows()) {
            Role role = row.peak().role();
            String plate =
                    role == Role.ADDITION ? ofSeries.computeIfAbsent(row.peak().sample(), sample -> of(row)) : of(row);
            if (role == Role.BLANK && !withCurves.contains(plate)) {
                plates.values().forEach(rows -> rows.add(row));
            } else {
                plates.computeIfAbsent(plate, any -> new ArrayList<>()).add(row);
            }
        }
        Map<String, Analyte> parts = new LinkedHashMap<>();
        plates.forEach((plate, rows) ->
                parts.put(plate, new Analyte(analyte.name(), analyte.method(), rows, analyte.failures())));
        return parts;
    }
}
