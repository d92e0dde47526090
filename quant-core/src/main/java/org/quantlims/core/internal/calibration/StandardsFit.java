package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.outcome.Rounding;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/** An analyte's standards on their way to a curve: those that can be used, the fit, and what ICH M10 drops from it. */
final class StandardsFit {
    final Model model;
    final ResponseScale responses;
    final @Nullable String unit;
    /** The standards that could be fitted, in the fit or dropped from it. */
    final List<Standard> usable;

    final @Nullable M10Standards m10;
    /** The final fit; null if there is none. */
    final @Nullable BackCalculation back;

    private final List<Measurement> all;

    StandardsFit(Analyte analyte, Flags flags) {
        AnalyteMethod method = analyte.method();
        model = Model.of(method);
        all = analyte.withRole(Role.STANDARD);
        List<Measurement> standards = analyte.admit(all, flags);
        List<Measurement> qcs = analyte.admit(analyte.withRole(Role.QC), flags);
        flags.addAll(analyte.failures());
        unit = analyte.unitOf(Stream.concat(standards.stream(), qcs.stream()).toList(), null, flags);
        responses = ResponseScale.of(standards);
        usable = flags.failed() ? List.of() : points(standards, responses, model, method, flags);
        // One measurement of a single level leaves a fit no degree of freedom.
        boolean once = model.isSingleLevel() && usable.size() == 1;
        CalibrationCurve curve =
                flags.failed() || once ? null : CalibrationCurve.fit(model, usable, method.alpha(), flags);
        m10 = curve != null && CalibrationKeys.isM10(method) ? new M10Standards(all, method) : null;
        if (curve == null) {
            back = null;
        } else if (m10 != null) {
            back = m10.dropAndRefit(curve, flags);
        } else {
            back = new BackCalculation(
                    curve,
                    usable.stream()
                            .mapToDouble(Standard::nominal)
                            .filter(conc -> conc > 0 || model.authentic())
                            .min()
                            .orElseThrow());
        }
    }

    private static List<Standard> points(
            List<Measurement> rows, ResponseScale responses, Model model, AnalyteMethod method, Flags flags) {
        if (rows.isEmpty()) {
            flags.add(Finding.failure("NO_CALIBRATION", Release.V1_0));
            return List.of();
        }
        if (rows.stream().allMatch(row -> Double.isNaN(row.conc()))) {
            rows.forEach(row -> row.leaveOut("no nominal concentration"));
            flags.add(Finding.failure("NO_CALIBRATION__NO_CONC", Release.V1_0));
            return List.of();
        }
        List<Standard> points =
                Reinjections.ofStandards(responding(rows, responses, model, method, flags), method).stream()
                        .map(vial -> Standard.of(vial, responses))
                        .sorted(Standard.RISING)
                        .toList();
        List<Standard> weighable = model.weighable(points);
        if (weighable.size() < points.size()) {
            points.subList(0, points.size() - weighable.size())
                    .forEach(zero -> zero.leaveOut("zero standard in a weighted curve"));
            flags.add(Finding.note("ZERO_STANDARD_LEFT_OUT", Release.V1_0), model.weight());
        }
        if (model.isSingleLevel()) {
            SingleLevel.check(weighable, flags);
        }
        if (model.authentic()
                && weighable.stream()
                        .anyMatch(
                                standard -> standard.scale() != weighable.get(0).scale())) {
            flags.add(Finding.failure("NO_CALIBRATION__INTERNAL_CONC", Release.V1_0));
        }
        return weighable;
    }

    private static List<Measurement> responding(
            List<Measurement> rows, ResponseScale responses, Model model, AnalyteMethod method, Flags flags) {
        boolean zeroIsBlank = model.isSingleLevel() || (M10Acceptance.appliesWhole(method) && !model.authentic());
        List<Measurement> responding = new ArrayList<>();
        for (Measurement row : rows) {
            Defect defect = responses.defectOfKnown(row);
            if (row.conc() == 0 && zeroIsBlank) {
                row.leaveOut("zero sample, which is not fitted");
            } else if (defect == null) {
                responding.add(row);
            } else if (row.conc() == 0 && (defect == Defect.NO_PEAK || defect == Defect.NO_INTERNAL_STANDARD)) {
                row.leaveOut("zero standard with no response");
            } else {
                defect.leaveOut(row, flags);
            }
        }
        return responding;
    }

    /** Returns the final fit for a compound whose response is this many times as strong. */
    @Nullable
    BackCalculation back(double factor) {
        return back == null || factor == 1
                ? back
                : new BackCalculation(
                        back.curve().forResponseFactor(factor), Rounding.nominal(back.lowestLevel() / factor));
    }

    /** Returns what stands in for the curve of a single level that was measured once. */
    @Nullable
    Proportion proportion(double factor) {
        return model.isSingleLevel() && usable.size() == 1 && usable.get(0).y() > 0
                ? Proportion.of(usable.get(0).forResponseFactor(factor), model)
                : null;
    }

    /** Returns the injections of the standards that could have been in the fit, and were dropped from it. */
    Set<Measurement> dropped() {
        Set<Measurement> dropped = back == null ? new HashSet<>() : rowsOf(usable);
        dropped.removeAll(used());
        return dropped;
    }

    private Set<Measurement> used() {
        if (back == null) {
            return proportion(1) == null ? Set.of() : rowsOf(usable);
        }
        return rowsOf(back.curve().standards);
    }

    private static Set<Measurement> rowsOf(List<Standard> standards) {
        return standards.stream()
                .flatMap(standard -> standard.rows().stream())
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** Returns each standard's injection, read back from the curve. */
    List<Calibration.Check> checks(double factor) {
        BackCalculation scaled = back(factor);
        Set<Measurement> used = used();
        List<Calibration.Check> checks = new ArrayList<>();
        for (Measurement row : all) {
            boolean responds = responses.defectOfKnown(row) == null;
            if (responds && scaled != null) {
                checks.add(scaled.check(
                        Standard.of(List.of(row), responses).forResponseFactor(factor), used.contains(row)));
            } else if (!Double.isNaN(row.conc())) {
                checks.add(ReadBack.of(
                        row,
                        row.conc() / factor,
                        responds ? responses.response(row) : Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        row.conc() == 0 || used.contains(row),
                        used.contains(row)));
            }
        }
        return checks;
    }
}
