package org.quantlims.core.internal.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Control;
import org.quantlims.api.validation.ControlChart;

/** Charts an analyte's controls against their assigned limits, run after run. */
final class ControlCharts {
    private final Map<Material, Track> tracks = new LinkedHashMap<>();
    private final Map<Row, Mark> marks = new HashMap<>();

    /** The name of a row's control, and the rules that it breaks. */
    record Mark(String control, List<String> westgard) {}

    private record Row(String run, @Nullable Integer row) {}

    private record Material(
            String name,
            @Nullable String lot,
            double mean,
            double sd,
            @Nullable String unit) {}

    private record Track(WestgardHistory rules, List<ControlChart.Value> values) {}

    /** Takes the runs that count, in their order. */
    ControlCharts(List<AnalyteInRun> runs) {
        for (AnalyteInRun run : runs) {
            for (AnalyteInRun.ControlsOfCurve curve : run.controls) {
                tracks.values().forEach(track -> track.rules.nextRun());
                curve.injections().forEach(control -> add(control, curve, run.run));
            }
        }
    }

    private void add(Control control, AnalyteInRun.ControlsOfCurve curve, String run) {
        Track track = tracks.computeIfAbsent(
                new Material(control.name(), control.lot(), control.mean(), control.sd(), curve.unit()),
                any -> new Track(new WestgardHistory(), new ArrayList<>()));
        Double z = control.z();
        List<String> broken = z == null
                ? List.of()
                : track.rules.next(z).stream().filter(curve.rules()::contains).toList();
        track.values.add(new ControlChart.Value(run, control.sample(), control.found(), z, broken));
        marks.put(new Row(run, control.row()), new Mark(control.name(), broken));
    }

    /** Returns null for a row that is no such control. */
    @Nullable
    Mark markOf(String run, int row) {
        return marks.get(new Row(run, row));
    }

    List<ControlChart> charts() {
        List<ControlChart> charts = new ArrayList<>();
        tracks.forEach(
                (of, track) -> charts.add(new ControlChart(of.name, of.lot, of.mean, of.sd, of.unit, track.values)));
        return charts;
    }
}
