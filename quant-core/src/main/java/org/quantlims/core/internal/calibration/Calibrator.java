package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Messages;
import org.quantlims.core.internal.method.Settings;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.rows.Analyte;
import org.quantlims.core.internal.rows.Basis;
import org.quantlims.core.internal.rows.Defect;
import org.quantlims.core.internal.rows.Injection;

/** Fits and checks the curve of one analyte, and reads its unknowns from it. */
public final class Calibrator {
    private final Analyte analyte;
    private final Settings settings;
    private final Flags flags;
    private final Model model;
    private final List<Injection> all;
    private final Basis basis;
    private final List<Standard> usable = new ArrayList<>();
    private final @Nullable String unit;
    private final Calibration calibration;
    private final List<Flag> inherited;
    private @Nullable InversePrediction prediction;

    public Calibrator(Analyte analyte, Messages messages) {
        this.analyte = analyte;
        settings = analyte.settings();
        flags = new Flags(messages);
        model = new Model(settings.calibration().model(), settings.calibration().weight());
        all = analyte.withRole(Role.STANDARD);
        List<Injection> standards = analyte.admit(all, flags);
        List<Injection> qcs = analyte.admit(analyte.withRole(Role.QC), flags);
        flags.addAll(analyte.failures());
        unit = analyte.unitOf(Stream.concat(standards.stream(), qcs.stream()).toList(), null, flags);
        basis = Basis.of(standards);
        CalibrationCurve curve = flags.failed() ? null : fit(standards);
        calibration = curve == null ? calibration(null, null, List.of(), null, null) : judge(curve, qcs);
        inherited = flags.list().stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .toList();
    }

    private @Nullable CalibrationCurve fit(List<Injection> standards) {
        if (standards.isEmpty()) {
            flags.add(Finding.NO_CALIBRATION);
            return null;
        }
        if (standards.stream().allMatch(row -> Double.isNaN(row.conc()))) {
            standards.forEach(row -> row.leaveOut("no nominal concentration"));
            flags.add(Finding.NO_CALIBRATION__NO_CONC);
            return null;
        }
        for (Injection row : standards) {
            Defect defect = basis.defectOfKnown(row);
            if (defect == null) {
                usable.add(Standard.of(row, basis));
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
            flags.add(Finding.ZERO_STANDARD_LEFT_OUT, model.weight());
        }
        return CalibrationCurve.fit(model, weighable, settings.alpha(), flags);
    }

    private Calibration judge(CalibrationCurve first, List<Injection> qcRows) {
        double[] planned = all.stream()
                .mapToDouble(Injection::conc)
                .filter(conc -> conc > 0)
                .sorted()
                .toArray();
        M10Acceptance m10 = settings.calibration().m10() ? new M10Acceptance(planned.length, flags) : null;
        BackCalculation back = m10 == null
                ? new BackCalculation(
                        first,
                        usable.stream()
                                .mapToDouble(Standard::nominal)
                                .filter(conc -> conc > 0)
                                .min()
                                .orElseThrow())
                : m10.dropAndRefit(new BackCalculation(first, planned[0]), settings.alpha());
        Curve figures = new CurveFigures(back.curve(), settings).toCurve();
        CurveChecks checks = new CurveChecks(back, usable, settings, flags);
        checks.fit(figures, basis);
        checks.design();
        List<Calibration.QcLevel> qcs = QualityControls.of(qcRows, basis, back.curve(), flags);
        Boolean accepted = null;
        if (m10 != null) {
            accepted = m10.accepts(back, qcs, checks);
            List<Injection> blanks = analyte.admit(analyte.withRole(Role.BLANK), flags);
            m10.checkBlanks(blanks, back.curve(), basis);
            blanks.forEach(Injection::use);
        } else if (QualityControls.passed(qcs) < QualityControls.count(qcs)) {
            flags.add(
                    Finding.QC_OUT_OF_RANGE,
                    QualityControls.count(qcs) - QualityControls.passed(qcs),
                    QualityControls.count(qcs));
        }
        Limits limits = LowerLimits.of(back.curve(), settings, flags);
        prediction = new InversePrediction(back.curve(), basis, limits, settings);
        return calibration(back, figures, qcs, limits, accepted);
    }

    private Calibration calibration(
            @Nullable BackCalculation back,
            @Nullable Curve figures,
            List<Calibration.QcLevel> qcs,
            @Nullable Limits limits,
            @Nullable Boolean accepted) {
        Set<Injection> used = back == null
                ? Set.of()
                : back.curve().standards.stream().map(Standard::row).collect(Collectors.toSet());
        List<Calibration.Check> checks = new ArrayList<>();
        for (Injection row : all) {
            boolean responds = basis.defectOfKnown(row) == null;
            if (responds && back != null) {
                checks.add(back.check(Standard.of(row, basis), used.contains(row)));
            } else if (!Double.isNaN(row.conc())) {
                checks.add(new Calibration.Check(
                        row.peak().sample(),
                        row.conc(),
                        responds ? basis.response(row) : null,
                        null,
                        null,
                        row.conc() == 0,
                        false));
            }
        }
        return new Calibration(
                analyte.name(),
                flags.status(),
                flags.list(),
                model.name(),
                model.weight(),
                unit,
                basis.internal(),
                figures,
                checks,
                qcs,
                limits,
                accepted);
    }

    public Calibration calibration() {
        return calibration;
    }

    /** Quantifies the replicate injections of one unknown. The curve's warnings and failures are its own too. */
    public Outcome quantify(List<Injection> rows) {
        Outcome outcome = Outcome.of(rows, analyte.name(), Result.Technique.CALIBRATION, flags.messages());
        List<Injection> replicates = analyte.admit(rows, outcome.flags());
        outcome.unit(analyte.unitOf(replicates, unit, outcome.flags()));
        if (prediction != null) {
            prediction.read(replicates, outcome);
        }
        outcome.flags().addAll(inherited);
        return outcome;
    }
}
