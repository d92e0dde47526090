package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/** Fits the curve of one analyte, and reads its unknowns from it. */
public final class Calibrator {
    private final Analyte analyte;
    private final AnalyteMethod method;
    private final Flags flags;
    private final Model model;
    private final List<Measurement> all;
    private final ResponseScale responses;
    private final List<Standard> usable = new ArrayList<>();
    private final @Nullable String unit;
    private final @Nullable FittedCurve fitted;
    private final @Nullable InversePrediction prediction;
    private final List<Reading> readings = new ArrayList<>();

    public Calibrator(Analyte analyte) {
        this.analyte = analyte;
        method = analyte.method();
        flags = new Flags();
        model = new Model(method.get(CalibrationKeys.MODEL), method.get(CalibrationKeys.WEIGHT));
        all = analyte.withRole(Role.STANDARD);
        List<Measurement> standards = analyte.admit(all, flags);
        List<Measurement> qcs = analyte.admit(analyte.withRole(Role.QC), flags);
        flags.addAll(analyte.failures());
        unit = analyte.unitOf(Stream.concat(standards.stream(), qcs.stream()).toList(), null, flags);
        responses = ResponseScale.of(standards);
        CalibrationCurve curve = flags.failed() ? null : fit(standards);
        fitted = curve == null ? null : judge(curve, qcs);
        prediction = fitted == null ? null : new InversePrediction(fitted.curve(), responses, fitted.limits(), method);
    }

    private @Nullable CalibrationCurve fit(List<Measurement> standards) {
        if (standards.isEmpty()) {
            flags.add(Finding.failure("NO_CALIBRATION"));
            return null;
        }
        if (standards.stream().allMatch(row -> Double.isNaN(row.conc()))) {
            standards.forEach(row -> row.leaveOut("no nominal concentration"));
            flags.add(Finding.failure("NO_CALIBRATION__NO_CONC"));
            return null;
        }
        for (Measurement row : standards) {
            Defect defect = responses.defectOfKnown(row);
            if (defect == null) {
                usable.add(Standard.of(row, responses));
            } else if (row.conc() == 0 && (defect == Defect.NO_PEAK || defect == Defect.NO_INTERNAL_STANDARD)) {
                row.leaveOut("zero standard with no response");
            } else {
                defect.leaveOut(row, flags);
            }
        }
        usable.sort(Comparator.comparingDouble(Standard::x).thenComparingDouble(Standard::y));
        List<Standard> weighable = model.weighable(usable);
        if (weighable.size() < usable.size()) {
            usable.subList(0, usable.size() - weighable.size())
                    .forEach(zero -> zero.row().leaveOut("zero standard in a weighted curve"));
            flags.add(Finding.note("ZERO_STANDARD_LEFT_OUT"), model.weight());
        }
        return CalibrationCurve.fit(model, weighable, method.alpha(), flags);
    }

    private FittedCurve judge(CalibrationCurve first, List<Measurement> qcRows) {
        double[] planned = all.stream()
                .mapToDouble(Measurement::conc)
                .filter(conc -> conc > 0)
                .sorted()
                .toArray();
        M10Acceptance m10 = CalibrationKeys.isM10(method) ? new M10Acceptance(planned.length, flags) : null;
        BackCalculation back = m10 == null
                ? new BackCalculation(
                        first,
                        usable.stream()
                                .mapToDouble(Standard::nominal)
                                .filter(conc -> conc > 0)
                                .min()
                                .orElseThrow())
                : m10.dropAndRefit(new BackCalculation(first, planned[0]), method.alpha());
        Curve figures = new CurveFigures(back.curve(), method).toCurve();
        List<Calibration.QcLevel> qcs = QualityControls.of(qcRows, responses, back.curve(), flags);
        if (m10 != null) {
            analyte.admit(analyte.withRole(Role.BLANK), flags);
        }
        return new FittedCurve(
                back,
                responses,
                usable,
                figures,
                qcs,
                LowerLimits.of(back.curve(), method, flags),
                m10 == null ? null : m10.judge(back, QualityControls.ofTheRun(qcs)));
    }

    public Calibration toCalibration(Locale language) {
        BackCalculation back = fitted == null ? null : fitted.back();
        Set<Measurement> used = back == null
                ? Set.of()
                : back.curve().standards.stream().map(Standard::row).collect(Collectors.toSet());
        List<Calibration.Check> checks = new ArrayList<>();
        for (Measurement row : all) {
            boolean responds = responses.defectOfKnown(row) == null;
            if (responds && back != null) {
                checks.add(back.check(Standard.of(row, responses), used.contains(row)));
            } else if (!Double.isNaN(row.conc())) {
                checks.add(ReadBack.of(
                        row,
                        responds ? responses.response(row) : Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        row.conc() == 0,
                        false));
            }
        }
        return new Calibration(
                analyte.name(),
                flags.status(),
                flags.in(language),
                model.name(),
                model.weight().toString(),
                unit,
                responses.internal(),
                fitted == null ? null : fitted.figures(),
                checks,
                fitted == null ? List.of() : fitted.qcs(),
                fitted == null ? null : fitted.limits(),
                (fitted == null || fitted.m10() == null) ? null : fitted.m10().accepted(),
                blanks(),
                null,
                null,
                null);
    }

    /** Returns the curve; null if there is no usable one. */
    public @Nullable FittedCurve fitted() {
        return fitted;
    }

    public Flags flags() {
        return flags;
    }

    public List<Reading> readings() {
        return readings;
    }

    /** Returns the standards that could have been in the fit, and were dropped from it. */
    public Set<Measurement> dropped() {
        Set<Measurement> dropped = new HashSet<>();
        if (fitted != null) {
            model.weighable(usable).forEach(standard -> dropped.add(standard.row()));
            fitted.curve().standards.forEach(standard -> dropped.remove(standard.row()));
        }
        return dropped;
    }

    /** Quantifies the replicate injections of one unknown. The curve's warnings and failures are its own too. */
    public Outcome quantify(List<Measurement> rows) {
        Outcome outcome = Outcome.of(rows, analyte, Result.Technique.CALIBRATION);
        outcome.unit(analyte.unitOf(outcome.rows(), unit, outcome.flags()));
        outcome.inherit(flags);
        Reading reading = prediction == null ? null : prediction.read(outcome);
        if (reading != null) {
            readings.add(reading);
        }
        return outcome;
    }

    private List<Calibration.Check> blanks() {
        List<Calibration.Check> blanks = new ArrayList<>();
        for (Measurement row : analyte.withRole(Role.BLANK)) {
            if (fitted != null && !row.isExcluded()) {
                boolean responds = responses.defect(row) == null && row.hasPeak();
                double response = responds ? responses.response(row) : Double.NaN;
                blanks.add(ReadBack.of(
                        row,
                        response,
                        responds ? fitted.curve().invert(response) * responses.scale(row) : Double.NaN,
                        Double.NaN,
                        true,
                        false));
            }
        }
        return blanks;
    }
}
