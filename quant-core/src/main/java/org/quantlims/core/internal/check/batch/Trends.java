package org.quantlims.core.internal.check.batch;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.RunDetail;
import org.quantlims.api.result.Trend;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** What the checks saw along the sequence. Only a report asks, so the sequence is not kept but made again from the batch. */
public final class Trends implements RunDetail {
    private final Supplier<Sequence> sequence;
    private final List<Calibration> calibrations;

    public Trends(Batch batch, CheckedMethod method, List<Calibration> calibrations) {
        this.sequence = Suppliers.memoize(() -> new Sequence(batch, method, new Flags()));
        this.calibrations = calibrations;
    }

    @Override
    public List<Trend> trends(String name) {
        List<Trend> trends = new ArrayList<>();
        for (Analyte analyte : sequence.get().analytes()) {
            if (analyte.name().equals(name)) {
                add(analyte, trends);
            }
        }
        trends.removeIf(trend -> trend.spots().isEmpty());
        return trends;
    }

    private void add(Analyte analyte, List<Trend> trends) {
        AnalyteMethod method = analyte.method();
        UsualInternalStandard internal = UsualInternalStandard.of(analyte, sequence.get());
        if (internal != null) {
            // A missing internal standard is drawn at zero, unless a blank has none on purpose.
            trends.add(trend(
                    Trend.Kind.INTERNAL_STANDARD,
                    analyte,
                    row -> (row.internal() > 0 || row.peak().role() == Role.BLANK) ? internal.perCent(row) : 0,
                    InternalStandardOffCheck.Window.forUnknowns(internal, analyte, sequence.get())
                            .limits()));
        }
        Map<Integer, Double> errors = new HashMap<>();
        calibrations.stream()
                .filter(curve -> curve.analyte().equals(analyte.name()))
                .flatMap(curve -> curve.qcs().stream())
                .flatMap(level -> level.injections().stream())
                .filter(qc -> qc.error() != null && qc.experiment() == null)
                .forEach(qc -> errors.put(qc.row(), qc.error()));
        double allowed = method.get(CalibrationKeys.QC_TOLERANCE);
        trends.add(trend(
                Trend.Kind.QC,
                analyte,
                row -> errors.getOrDefault(row.order(), Double.NaN),
                new Interval(-allowed, allowed)));
        RetentionShiftCheck.UsualTime time = RetentionShiftCheck.UsualTime.of(analyte);
        if (time != null) {
            trends.add(trend(
                    Trend.Kind.RETENTION_TIME, analyte, time::shift, new Interval(-time.allowed(), time.allowed())));
        }
    }

    private Trend trend(Trend.Kind kind, Analyte analyte, ToDoubleFunction<Measurement> figure, Interval limits) {
        return new Trend(
                kind,
                analyte.rows().stream()
                        .filter(row -> !row.isExcluded() && Double.isFinite(figure.applyAsDouble(row)))
                        .map(row -> new Trend.Spot(
                                sequence.get().positionOf(row) + 1, row.peak().role(), figure.applyAsDouble(row)))
                        .sorted(Comparator.comparingInt(Trend.Spot::injection))
                        .toList(),
                limits);
    }
}
