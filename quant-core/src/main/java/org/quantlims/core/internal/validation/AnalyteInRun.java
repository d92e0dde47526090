package org.quantlims.core.internal.validation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Control;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Message;
import org.quantlims.api.validation.Validation;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Keys;

/** What one run shows of one analyte. It keeps nothing of the run's samples. */
final class AnalyteInRun {
    /** The share of the lowest standard under which ICH M10 takes a matrix as free of the analyte. */
    private static final double LITTLE_BACKGROUND = 0.2;

    final String run;
    final @Nullable LocalDateTime acquired;
    final List<Validation.Fit> fits = new ArrayList<>();
    /** The standards that are in the counted fits. */
    final List<Calibration.Check> standards = new ArrayList<>();

    final List<StudyQc> qcs = new ArrayList<>();
    final List<Validation.Blank> blanks = new ArrayList<>();
    /** For each QC that counts and has no value, a sentence that says why. */
    final List<Message> withoutValue = new ArrayList<>();

    /** The controls of each counted curve. */
    final List<ControlsOfCurve> controls = new ArrayList<>();

    private final double allowed;

    record ControlsOfCurve(
            List<Control> injections,
            List<String> rules,
            @Nullable String unit) {}

    /** Takes the analyte's curves, one for each plate, and the rows of its excluded QCs. */
    AnalyteInRun(
            Validation.Run run,
            RunResult result,
            List<Calibration> curves,
            List<Integer> excluded,
            AnalyteMethod method) {
        allowed = method.get(CalibrationKeys.QC_TOLERANCE);
        List<Provenance.Use> rows = result.provenance().rows();
        this.run = run.name();
        this.acquired = run.acquired();
        for (Calibration curve : curves) {
            boolean counted = curve.status() != Status.FAILED || failedByQcsAlone(curve);
            fits.add(fit(curve, counted));
            if (counted) {
                read(curve, rows, method.get(Keys.RESPONSE) == Keys.Response.HEIGHT);
                String unit = method.find(AmountKeys.RESULT_UNIT);
                controls.add(new ControlsOfCurve(
                        curve.controls(), curve.controlRules(), unit == null ? curve.unit() : unit));
            }
        }
        for (int row : counts() ? excluded : List.<Integer>of()) {
            Peak peak = rows.get(row).peak();
            qcs.add(new StudyQc(
                    row,
                    peak.sample(),
                    new StudyQc.Kind(peak.text(Column.EXPERIMENT), requireNonNull(peak.conc())),
                    false,
                    null,
                    null,
                    null,
                    StudyQc.InRange.HIGHER,
                    peak.exclude(),
                    allowed));
        }
        qcs.sort(Comparator.comparingInt(StudyQc::row));
        subtractUnspiked();
    }

    boolean counts() {
        return fits.stream().anyMatch(Validation.Fit::counted);
    }

    /** Such a run still counts: leaving it out would hide its failing QCs. */
    private static boolean failedByQcsAlone(Calibration curve) {
        return Boolean.TRUE.equals(curve.standardsAccepted())
                && curve.flags().stream()
                        .filter(flag -> flag.severity() == Flag.Severity.FAILURE)
                        .allMatch(flag -> flag.code().equals("RUN_REJECTED"));
    }

    private Validation.Fit fit(Calibration calibration, boolean counted) {
        Optional<Curve> curve = Optional.ofNullable(calibration.curve());
        List<Calibration.Check> spiked = calibration.standards().stream()
                .filter(standard -> standard.nominal() > 0)
                .toList();
        return new Validation.Fit(
                calibration.batch() == null ? run : run + ", " + calibration.batch(),
                calibration.status(),
                counted,
                calibration.flags().stream()
                        .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                        .toList(),
                calibration.model(),
                calibration.weight(),
                curve.map(Curve::intercept).orElse(null),
                curve.map(Curve::slope).orElse(null),
                curve.map(Curve::curvature).orElse(null),
                curve.map(Curve::r2).orElse(null),
                calibration.endogenous() == null
                        ? null
                        : calibration.endogenous().value(),
                spiked.size(),
                (int) spiked.stream()
                        .filter(standard -> standard.used() && standard.passed())
                        .count());
    }

    private void read(Calibration curve, List<Provenance.Use> rows, boolean byHeight) {
        curve.standards().stream()
                .filter(standard -> standard.used() && standard.error() != null)
                .forEach(standards::add);
        Double endogenous =
                curve.endogenous() == null ? null : curve.endogenous().value();
        // The 20 % limit belongs to the lowest level that was run, even if its standards were dropped.
        double lowest = curve.standards().stream()
                .mapToDouble(Calibration.Check::nominal)
                .filter(nominal -> nominal > 0 || endogenous != null)
                .min()
                .orElse(Double.NaN);
        for (Calibration.QcLevel level : curve.qcs()) {
            for (Calibration.Check qc : level.injections()) {
                int row = requireNonNull(qc.row());
                if (rows.get(row).peak().exclude() == null) {
                    qcs.add(new StudyQc(
                            row,
                            qc.sample(),
                            new StudyQc.Kind(qc.experiment(), qc.nominal()),
                            qc.dilution() > 1,
                            qc.found(),
                            qc.error() == null ? null : 100 + qc.error(),
                            qc.nominal() == 0 ? null : endogenous,
                            place(qc, lowest),
                            null,
                            allowed));
                    if (qc.found() == null) {
                        withoutValue.add(Sentences.of(
                                "noValue",
                                curve.analyte(),
                                QuantException.quote(qc.sample()),
                                run,
                                whyNoValue(rows.get(row))));
                    }
                }
            }
        }
        Selectivity selectivity = new Selectivity(curve, byHeight);
        for (Calibration.Check blank : curve.blanks()) {
            if (blank.experiment() != null) {
                blanks.add(selectivity.judge(
                        blank, rows.get(requireNonNull(blank.row())).peak(), run));
            }
        }
    }

    /** The record gives a row's fault in English. The usual ones have words in each language. */
    private static Message whyNoValue(Provenance.Use row) {
        String fault = row.leftOut();
        if (fault == null) {
            return Sentences.of("noValue.offCurve");
        }
        return switch (fault) {
            case "no peak" -> Sentences.of("noValue.noPeak");
            case "no internal standard" -> Sentences.of("noValue.noInternalStandard");
            case "internal standard lost" -> Sentences.of("noValue.internalStandardLost");
            default -> Sentences.of("noValue.leftOut", requireNonNull(row.whyLeftOut()));
        };
    }

    private static StudyQc.InRange place(Calibration.Check qc, double lowest) {
        if (qc.nominal() == lowest) {
            return StudyQc.InRange.LOWEST;
        }
        return qc.nominal() == 0 && Objects.requireNonNullElse(qc.found(), 0.0) < lowest
                ? StudyQc.InRange.BELOW
                : StudyQc.InRange.HIGHER;
    }

    /** Each lot has a level of its own, which the unspiked QCs of its experiment give. */
    private void subtractUnspiked() {
        double lowest =
                standards.stream().mapToDouble(Calibration.Check::nominal).min().orElse(0);
        Map<String, Double> levels = qcs.stream()
                .filter(qc -> qc.kind().nominal() == 0
                        && qc.found() != null
                        && qc.kind().experiment() != null)
                .collect(Collectors.groupingBy(
                        qc -> requireNonNull(qc.kind().experiment()),
                        Collectors.averagingDouble(qc -> requireNonNull(qc.found()))));
        qcs.replaceAll(qc -> {
            Double level = levels.get(qc.kind().experiment());
            return level == null || (qc.endogenous() == null && level < LITTLE_BACKGROUND * lowest)
                    ? qc
                    : qc.withEndogenous(level);
        });
    }
}
