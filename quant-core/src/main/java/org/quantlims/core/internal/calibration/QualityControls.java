package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.Calibration;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Moments;

/** The QC injections of an analyte, read from its curve: accuracy and precision by level. */
public final class QualityControls {
    private QualityControls() {}

    /** One that gives no value has failed. One with no nominal value cannot be judged, and is left out. */
    static List<Calibration.QcLevel> of(
            List<Measurement> rows, ResponseScale responses, CalibrationCurve curve, Flags flags) {
        Map<String, Map<Double, List<Calibration.Check>>> experiments = new LinkedHashMap<>();
        experiments.put("", new TreeMap<>());
        for (Measurement row : rows) {
            Defect defect = row.conc() > 0 ? responses.defectOfKnown(row) : Defect.NO_CONC;
            if (defect != null) {
                // What is wrong with an experiment says nothing against the run.
                defect.leaveOut(row, isOfTheRun(row) ? flags : new Flags());
            }
            if (defect != Defect.NO_CONC) {
                experiments
                        .computeIfAbsent(
                                Objects.requireNonNullElse(row.peak().text(Column.EXPERIMENT), ""),
                                name -> new TreeMap<>())
                        .computeIfAbsent(row.conc(), conc -> new ArrayList<>())
                        .add(check(row, defect == null, responses, curve));
            }
        }
        return experiments.values().stream()
                .flatMap(levels -> levels.values().stream())
                .map(QualityControls::level)
                .toList();
    }

    private static Calibration.Check check(
            Measurement row, boolean usable, ResponseScale responses, CalibrationCurve curve) {
        double found =
                usable ? curve.invert(responses.response(row)) * responses.scale(row) * row.dilution() : Double.NaN;
        double error = 100 * (found / row.conc() - 1);
        return ReadBack.of(
                row,
                usable ? responses.response(row) : Double.NaN,
                found,
                error,
                BackCalculation.within(error, BackCalculation.ALLOWED),
                usable);
    }

    private static Calibration.QcLevel level(List<Calibration.Check> checks) {
        double nominal = checks.get(0).nominal();
        double[] found = checks.stream()
                .map(Calibration.Check::found)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        if (found.length == 0) {
            return new Calibration.QcLevel(nominal, null, null, null, checks);
        }
        Moments moments = Moments.of(found);
        return new Calibration.QcLevel(
                nominal,
                moments.mean(),
                100 * moments.mean() / nominal,
                found.length > 1 && moments.mean() > 0 ? 100 * moments.sd() / moments.mean() : null,
                checks);
    }

    public static int count(List<Calibration.QcLevel> levels) {
        return levels.stream().mapToInt(level -> level.injections().size()).sum();
    }

    public static int passed(List<Calibration.QcLevel> levels) {
        return (int) levels.stream()
                .flatMap(level -> level.injections().stream())
                .filter(Calibration.Check::passed)
                .count();
    }

    /** Returns whether a QC or blank counts in its run's acceptance: one of a validation experiment does not. */
    public static boolean isOfTheRun(Measurement row) {
        return row.peak().text(Column.EXPERIMENT) == null;
    }

    /** Returns the levels that belong to no experiment. */
    public static List<Calibration.QcLevel> ofTheRun(List<Calibration.QcLevel> levels) {
        return levels.stream().filter(level -> level.experiment() == null).toList();
    }
}
