package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Interval;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.outcome.SampleFactors;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;

/** The acceptance of a run by the rules of ICH M10 for chromatography. */
public final class M10Acceptance {
    public static final int QC_LEVELS = 3;

    /**
     * What the rules found.
     *
     * @param planned the number of standards that were run
     * @param left those of them in the curve
     * @param lost how far the range reached before standards were lost, as factors of its present ends
     * @param qcs the QCs that judge the run: not those of a dilution, nor those beyond a narrowed range
     * @param qcLevelsLost the QC levels that the narrowed range has left outside
     * @param lacks what the run should have held, and does not
     * @param plates the QCs of each plate, where several share the curve
     * @param failedWithStandards a plate whose QCs fail, and whose standards the curve rests on
     * @param usualDilution the dilution up to which a QC or sample does not count as diluted
     */
    public record Verdict(
            int planned,
            List<Standard> left,
            boolean standardsPass,
            Interval lost,
            QcCount qcs,
            int qcLevelsLost,
            List<Message> lacks,
            Map<String, QcCount> plates,
            @Nullable String failedWithStandards,
            double usualDilution) {
        public boolean rangeHoldsQcs() {
            return qcLevelsLost == 0 || qcs.levels() >= QC_LEVELS;
        }

        boolean standardsAccepted() {
            return standardsPass && rangeHoldsQcs();
        }

        public boolean rejected() {
            return !standardsAccepted() || !qcs.passes() || failedWithStandards != null;
        }

        boolean accepted() {
            return !rejected() && lacks.isEmpty();
        }
    }

    private M10Acceptance() {}

    /** Release 1.0.0 judged only the standards, worst first, and the QCs that were there. Its records keep those rules. */
    public static boolean appliesWhole(AnalyteMethod method) {
        return CalibrationKeys.isM10(method) && method.hasRulesOf(Release.V1_1);
    }

    /**
     * Leaves out an excluded peak whose injection keeps another. The analyst has chosen between two peaks there, and
     * the standard or QC itself was not rejected.
     */
    static List<Measurement> withoutWrongPeaks(List<Measurement> rows) {
        Function<Measurement, List<?>> injection = row ->
                Arrays.asList(row.peak().file(), row.peak().sample(), row.peak().injection(), row.conc());
        Map<List<?>, Measurement> kept = new HashMap<>();
        rows.stream()
                .filter(row -> !row.isExcluded() && row.peak().injection() != null)
                .forEach(row -> kept.put(injection.apply(row), row));
        return rows.stream()
                .filter(row -> {
                    Measurement rival = row.isExcluded() ? kept.get(injection.apply(row)) : null;
                    return rival == null
                            || Objects.equals(rival.peak().rt(), row.peak().rt());
                })
                .toList();
    }

    /** Judges a run. The standards may be another compound's, at this response factor; the QCs are the analyte's. */
    static Verdict judge(Analyte analyte, M10Standards standards, BackCalculation back, double factor, List<Qc> qcs) {
        List<Standard> left = standards.left(back.curve());
        boolean pass = standards.pass(back);
        if (!appliesWhole(analyte.method())) {
            return new Verdict(
                    standards.planned(),
                    left,
                    pass,
                    new Interval(1, 1),
                    QcCount.of(qcs),
                    0,
                    List.of(),
                    Map.of(),
                    null,
                    1);
        }
        double usual = usualDilution(qcs);
        List<Qc> undiluted =
                qcs.stream().filter(qc -> qc.row().dilution() <= usual).toList();
        DoubleSummaryStatistics levels =
                left.stream().mapToDouble(Standard::nominal).summaryStatistics();
        Interval run = standards.plannedRange();
        List<Qc> judging = undiluted.stream()
                .filter(qc -> {
                    double level = qc.row().conc() / SampleFactors.ofQc(qc.row(), analyte.method()) * factor;
                    return holds(levels.getMin(), levels.getMax(), level) || !holds(run.low(), run.high(), level);
                })
                .toList();
        double pool = Math.max(0, back.curve().endogenous * back.curve().scale);
        Interval lost = new Interval(
                run.low() == levels.getMin() ? 1 : (pool + run.low()) / (pool + levels.getMin()),
                (pool + run.high()) / (pool + levels.getMax()));
        Map<String, QcCount> plates = byPlate(analyte, judging);
        String failed = left.stream()
                .map(standard -> Plates.of(standard.row()))
                .filter(plate -> plates.containsKey(plate) && !plates.get(plate).passes())
                .findFirst()
                .orElse(null);
        QcCount count = QcCount.of(judging);
        return new Verdict(
                standards.planned(),
                left,
                pass,
                lost,
                count,
                QcCount.of(undiluted).levels() - count.levels(),
                M10Content.lacks(analyte, undiluted),
                plates,
                failed,
                usual);
    }

    private static boolean holds(double low, double high, double level) {
        return Threshold.atMost(low, level) && Threshold.atMost(level, high);
    }

    /** Where low, middle and high QCs are all diluted, as every sample then is, that dilution is part of the method. */
    private static double usualDilution(List<Qc> qcs) {
        double least = qcs.stream().mapToDouble(qc -> qc.row().dilution()).min().orElse(1);
        return least > 1
                        && QcCount.of(qcs.stream()
                                                .filter(qc -> qc.row().dilution() == least)
                                                .toList())
                                        .levels()
                                >= QC_LEVELS
                ? least
                : 1;
    }

    private static Map<String, QcCount> byPlate(Analyte analyte, List<Qc> qcs) {
        Map<String, List<Qc>> plates = new LinkedHashMap<>();
        analyte.withRole(Role.UNKNOWN).stream()
                .filter(row -> !row.isExcluded())
                .forEach(row -> plates.computeIfAbsent(Plates.of(row), plate -> new ArrayList<>()));
        qcs.forEach(qc -> plates.computeIfAbsent(Plates.of(qc.row()), plate -> new ArrayList<>())
                .add(qc));
        Map<String, QcCount> counts = new LinkedHashMap<>();
        plates.forEach((plate, own) -> counts.put(plate, QcCount.of(own)));
        return counts.size() > 1 ? counts : Map.of();
    }
}
