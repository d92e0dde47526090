package org.quantlims.core.internal.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.core.internal.Threshold;
import org.quantlims.stats.Moments;
import org.quantlims.stats.OneWayAnova;

/**
 * The accuracy and precision of QCs of one kind. All their values count together, as ICH M10 has it, failing ones too.
 *
 * @param moments those of the concentrations found; null if there is none
 * @param complete whether each QC that is not excluded gave a value
 * @param belowRange whether all are unspiked and below the lowest standard, so that nothing is judged
 */
record GroupFigures(
        @Nullable Moments moments, @Nullable Double accuracy, double tolerance, boolean complete, boolean belowRange) {
    /** Fewer runs give no limits to judge a later one by. */
    private static final int BASELINE_RUNS = 10;

    static GroupFigures of(List<StudyQc> qcs) {
        List<StudyQc> counted = qcs.stream().filter(qc -> qc.excluded() == null).toList();
        double[] found = numbers(counted, StudyQc::found);
        return new GroupFigures(
                found.length == 0 ? null : Moments.of(found),
                mean(counted, StudyQc::accuracy),
                counted.stream()
                        .mapToDouble(StudyQc::tolerance)
                        .min()
                        .orElse(qcs.get(0).tolerance()),
                found.length == counted.size(),
                !counted.isEmpty() && counted.stream().allMatch(qc -> qc.place() == StudyQc.InRange.BELOW));
    }

    /** Returns the group of these QCs. The map has them by the name of their run. */
    static QcGroup group(StudyQc.Kind kind, Map<String, List<StudyQc>> byRun, ControlCharts controls) {
        List<StudyQc> all = byRun.values().stream().flatMap(List::stream).toList();
        GroupFigures figures = of(all);
        List<double[]> found = byRun.values().stream()
                .map(qcs -> numbers(qcs, StudyQc::found))
                .filter(values -> values.length > 0)
                .toList();
        List<QcGroup.InRun> runs = inRuns(kind, byRun, controls);
        Optional<OneWayAnova> anova = OneWayAnova.of(found);
        return new QcGroup(
                kind.experiment(),
                kind.nominal(),
                figures.count(),
                figures.mean(),
                figures.accuracy,
                figures.sd(),
                figures.cv(),
                anova.map(OneWayAnova::repeatabilitySd).orElse(null),
                anova.map(OneWayAnova::intermediateSd).orElse(null),
                (figures.belowRange || (figures.count() > 0 && figures.passed()))
                        && runs.stream().allMatch(QcGroup.InRun::passed),
                figures.tolerance,
                mean(all, StudyQc::endogenous),
                anova.map(table -> new QcGroup.Anova(
                                table.meanSquareBetween(), table.meanSquareWithin(), table.betweenRunSd()))
                        .orElse(null),
                runs);
    }

    /** A run that has its own QCs only in duplicate is no test of precision. ICH M10 asks that one of the two passes. */
    private static boolean passesAsDuplicates(StudyQc.Kind kind, List<QcGroup.Value> values) {
        return kind.experiment() == null
                && values.size() == 2
                && values.stream().anyMatch(QcGroup.Value::passed);
    }

    private static List<QcGroup.InRun> inRuns(
            StudyQc.Kind kind, Map<String, List<StudyQc>> byRun, ControlCharts controls) {
        WestgardHistory rules = new WestgardHistory();
        List<double[]> earlier = new ArrayList<>();
        List<QcGroup.InRun> runs = new ArrayList<>();
        byRun.forEach((name, qcs) -> {
            QcGroup.Baseline baseline = baseline(earlier);
            rules.nextRun();
            List<QcGroup.Value> values = new ArrayList<>();
            qcs.forEach(qc -> values.add(value(qc, controls.markOf(name, qc.row()), baseline, rules)));
            GroupFigures own = of(qcs);
            runs.add(new QcGroup.InRun(
                    name,
                    own.count(),
                    own.mean(),
                    own.accuracy,
                    own.sd(),
                    own.cv(),
                    own.belowRange || (own.complete && own.passed()) || passesAsDuplicates(kind, values),
                    values,
                    baseline));
            if (own.count() > 0) {
                earlier.add(numbers(qcs, StudyQc::found));
            }
        });
        return runs;
    }

    /** A run has no part in its own limits, since a shift would widen them and so hide itself. */
    private static QcGroup.@Nullable Baseline baseline(List<double[]> earlier) {
        if (earlier.size() < BASELINE_RUNS) {
            return null;
        }
        Moments moments =
                Moments.of(earlier.stream().flatMapToDouble(DoubleStream::of).toArray());
        return moments.hasSpread() ? new QcGroup.Baseline(moments.mean(), moments.sd()) : null;
    }

    private static QcGroup.Value value(
            StudyQc qc,
            ControlCharts.@Nullable Mark assigned,
            QcGroup.@Nullable Baseline baseline,
            WestgardHistory rules) {
        Double found = qc.found();
        List<String> broken = List.of();
        if (assigned != null) {
            broken = assigned.westgard();
        } else if (found != null && baseline != null) {
            broken = rules.next((found - baseline.mean()) / baseline.sd());
        }
        return new QcGroup.Value(
                qc.sample(),
                found,
                qc.accuracy(),
                found != null && isAccurate(qc.accuracy(), qc.tolerance()),
                qc.excluded(),
                broken,
                assigned == null ? null : assigned.control());
    }

    private int count() {
        return moments == null ? 0 : moments.count();
    }

    private @Nullable Double mean() {
        return moments == null ? null : moments.mean();
    }

    private @Nullable Double sd() {
        return moments == null || moments.count() < 2 ? null : moments.sd();
    }

    private @Nullable Double cv() {
        return moments == null ? null : cv(moments);
    }

    static @Nullable Double cv(Moments moments) {
        return moments.count() < 2 || moments.mean() <= 0 ? null : 100 * moments.sd() / moments.mean();
    }

    private boolean passed() {
        Double cv = cv();
        return isAccurate(accuracy, tolerance) && (cv == null || Threshold.atMost(cv, tolerance));
    }

    /** An unspiked QC has no accuracy to fail by. */
    private static boolean isAccurate(@Nullable Double accuracy, double tolerance) {
        return accuracy == null || Threshold.atMost(Math.abs(accuracy - 100), tolerance);
    }

    private static @Nullable Double mean(List<StudyQc> qcs, Function<StudyQc, @Nullable Double> figure) {
        double[] values = numbers(qcs, figure);
        return values.length == 0 ? null : Moments.of(values).mean();
    }

    private static double[] numbers(List<StudyQc> qcs, Function<StudyQc, @Nullable Double> figure) {
        return qcs.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .toArray();
    }
}
