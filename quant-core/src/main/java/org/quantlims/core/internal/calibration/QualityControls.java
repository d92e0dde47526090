package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.quantlims.api.result.Calibration;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.outcome.SampleFactors;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Moments;

/**
 * The QC injections of an analyte, read from its curve: accuracy and precision by level. In an authentic matrix the nominal
 * value is the spike, and accuracy = (found − endogenous)/spike; an unspiked QC gives precision only.
 */
public final class QualityControls {
    private final List<Qc> all = new ArrayList<>();
    private final ResponseFunction function;
    private final ResponseScale responses;
    private final double endogenous;
    private final double allowed;
    private final AnalyteMethod method;

    /**
     * Reads the QCs. One that gives no value counts as failed, and under ICH M10 so does an excluded one. One with no
     * nominal value is left out.
     */
    QualityControls(
            List<Measurement> rows,
            ResponseFunction function,
            ResponseScale responses,
            AnalyteMethod method,
            Flags flags) {
        this.function = function;
        this.responses = responses;
        this.method = method;
        endogenous = function instanceof CalibrationCurve curve ? curve.endogenous * curve.scale : 0;
        allowed = method.get(CalibrationKeys.QC_TOLERANCE);
        for (Measurement row : M10Acceptance.appliesWhole(method)
                ? M10Acceptance.withoutWrongPeaks(rows)
                : rows.stream().filter(row -> !row.isExcluded()).toList()) {
            boolean known =
                    row.conc() > 0 || (row.conc() == 0 && (CalibrationKeys.isAuthentic(method) || !row.isOfTheRun()));
            if (!known && Controls.includes(row, method)) {
                continue;
            }
            Defect defect = known ? responses.defectOfKnown(row) : Defect.NO_CONC;
            if (defect != null && !row.isExcluded()) {
                leaveOut(row, defect, flags);
            }
            if (known) {
                all.add(new Qc(
                        row,
                        check(row, defect == null && !row.isExcluded()),
                        (row.conc() + endogenous) / SampleFactors.ofQc(row, method)));
            }
        }
    }

    private void leaveOut(Measurement row, Defect defect, Flags flags) {
        if (!row.isOfTheRun()) {
            // What is wrong with an experiment says nothing against the run.
            defect.leaveOutWithoutFlag(row);
        } else if (defect == Defect.NO_PEAK
                && row.conc() > 0
                && !CalibrationKeys.isM10(method)
                && method.isOn(Qc.LACK_ANALYTE)) {
            defect.leaveOutWithNote(row, flags);
        } else {
            defect.leaveOut(row, flags);
        }
    }

    private Calibration.Check check(Measurement row, boolean usable) {
        double response = usable ? responses.response(row) : Double.NaN;
        double found =
                usable ? function.read(response) * responses.scale(row) * SampleFactors.ofQc(row, method) : Double.NaN;
        double error = row.conc() > 0 ? 100 * ((found - endogenous) / row.conc() - 1) : Double.NaN;
        return ReadBack.of(
                row,
                row.conc(),
                response,
                found,
                error,
                row.conc() == 0 || BackCalculation.within(error, allowed),
                usable);
    }

    /** Returns the QCs that the run is judged by: not those of an experiment, nor unspiked ones. */
    List<Qc> ofTheRun() {
        return all.stream()
                .filter(qc -> qc.row().isOfTheRun() && qc.row().conc() > 0)
                .toList();
    }

    /** Returns the run's own levels, then those of each experiment. An excluded QC has no figures to show. */
    List<Calibration.QcLevel> levels() {
        Map<String, Map<Double, List<Calibration.Check>>> experiments = new LinkedHashMap<>();
        experiments.put("", new TreeMap<>());
        for (Qc qc : all) {
            if (qc.row().isExcluded()) {
                continue;
            }
            experiments
                    .computeIfAbsent(Objects.requireNonNullElse(qc.check().experiment(), ""), name -> new TreeMap<>())
                    .computeIfAbsent(qc.check().nominal(), conc -> new ArrayList<>())
                    .add(qc.check());
        }
        return experiments.values().stream()
                .flatMap(levels -> levels.values().stream())
                .map(this::level)
                .toList();
    }

    private Calibration.QcLevel level(List<Calibration.Check> checks) {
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
                nominal > 0 ? 100 * (moments.mean() - endogenous) / nominal : null,
                found.length > 1 && moments.mean() > 0 ? 100 * moments.sd() / moments.mean() : null,
                checks);
    }
}
