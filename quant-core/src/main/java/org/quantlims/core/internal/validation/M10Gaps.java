package org.quantlims.core.internal.validation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;
import org.quantlims.core.internal.Threshold;

/** Finds what ICH M10 asks of a validation, in section 3.2, and an analyte's runs do not show. */
final class M10Gaps {
    private static final int RUNS = 3;
    private static final int REPLICATES = 5;
    private static final int ALIQUOTS = 3;
    private static final int LOTS = 6;
    private static final int LEVELS = 6;
    private static final double LOW = 3;
    private static final double HIGH = 0.75;

    private final List<AnalyteInRun> runs;
    private final List<QcGroup> groups;
    private final List<Validation.Blank> blanks;
    private final List<Message> missing = new ArrayList<>();

    private M10Gaps(List<AnalyteInRun> runs, List<QcGroup> groups, List<Validation.Blank> blanks) {
        this.runs = runs;
        this.groups = groups;
        this.blanks = blanks;
    }

    /** Takes the runs that count, with their groups and blanks. */
    static List<Message> of(List<AnalyteInRun> runs, List<QcGroup> groups, List<Validation.Blank> blanks) {
        M10Gaps gaps = new M10Gaps(runs, groups, blanks);
        gaps.runs();
        gaps.levels();
        gaps.blanks();
        gaps.experiments();
        return gaps.missing;
    }

    private void require(boolean shown, String key, Object... arguments) {
        if (!shown) {
            missing.add(Sentences.of(key, arguments));
        }
    }

    private void runs() {
        require(runs.size() >= RUNS, "missing.runs", runs.size());
        long days = runs.stream()
                .map(run -> run.acquired)
                .filter(Objects::nonNull)
                .map(LocalDateTime::toLocalDate)
                .distinct()
                .count();
        require(days > 1, runs.stream().allMatch(run -> run.acquired != null) ? "missing.days" : "missing.times");
        List<String> few = runs.stream()
                .filter(run -> run.standards.stream()
                                .map(Calibration.Check::nominal)
                                .distinct()
                                .count()
                        < LEVELS)
                .map(run -> run.run)
                .toList();
        require(few.isEmpty(), "missing.standards", Messages.listed(few));
    }

    /** The four levels of accuracy and precision. With standards in the real matrix, the range includes its own level. */
    private void levels() {
        DoubleSummaryStatistics spikes = runs.stream()
                .flatMap(run -> run.standards.stream())
                .mapToDouble(Calibration.Check::nominal)
                .summaryStatistics();
        if (spikes.getCount() == 0) {
            return;
        }
        OptionalDouble pool = runs.stream()
                .flatMap(run -> run.fits.stream())
                .filter(Validation.Fit::counted)
                .map(Validation.Fit::endogenous)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
        double lowest = spikes.getMin() + pool.orElse(0);
        double top = spikes.getMax() + pool.orElse(0);
        double low = LOW * lowest;
        double high = HIGH * top;
        ToDoubleFunction<QcGroup> place = group -> group.nominal() + pool.orElseGet(() -> background(group));
        level(place, at -> at == lowest, Sentences.of("level.lowest", lowest));
        level(place, at -> at > lowest && Threshold.atMost(at, low), Sentences.of("level.low", low));
        level(
                place,
                at -> Threshold.over(at, low) && Threshold.under(at, high),
                Sentences.of("level.medium", low, high));
        level(place, at -> Threshold.atMost(high, at) && at <= top, Sentences.of("level.high", high));
    }

    /** Against a curve in a surrogate matrix, a QC stands at its spike and its matrix's own level together. */
    private static double background(QcGroup group) {
        return Objects.requireNonNullElse(group.nominal() == 0 ? group.mean() : group.endogenous(), 0.0);
    }

    private void level(ToDoubleFunction<QcGroup> place, DoublePredicate holds, Message name) {
        OptionalLong full = groups.stream()
                .filter(group -> (group.experiment() == null || Experiment.ACCURACY.isNamedBy(group.experiment()))
                        && holds.test(place.applyAsDouble(group)))
                .mapToLong(group -> group.runs().stream()
                        .filter(run -> run.count() >= REPLICATES)
                        .count())
                .max();
        if (full.isEmpty()) {
            missing.add(Sentences.of("missing.level", name));
        } else {
            require(full.getAsLong() >= RUNS, "missing.replicates", name, full.getAsLong());
        }
    }

    private void blanks() {
        Set<List<String>> lots = new HashSet<>();
        Set<Experiment> shown = EnumSet.noneOf(Experiment.class);
        for (Validation.Blank blank : blanks) {
            List<Experiment> special = Stream.of(Experiment.CARRY_OVER, Experiment.HAEMOLYSED, Experiment.LIPAEMIC)
                    .filter(kind -> kind.isNamedBy(blank.experiment() + " " + blank.sample()))
                    .toList();
            shown.addAll(special);
            if (special.isEmpty()) {
                lots.add(List.of(blank.experiment(), blank.sample()));
            }
        }
        // No lot of the real matrix is blank for an endogenous analyte: section 7.1.2 asks for peak purity instead.
        if (groups.stream().allMatch(group -> group.endogenous() == null)) {
            require(lots.size() >= LOTS, "missing.selectivity", lots.size());
            require(shown.contains(Experiment.HAEMOLYSED), "missing.HAEMOLYSED");
            require(shown.contains(Experiment.LIPAEMIC), "missing.LIPAEMIC");
        }
        require(shown.contains(Experiment.CARRY_OVER), "missing.CARRY_OVER");
    }

    private void experiments() {
        long lots = shown(Experiment.LOT, 2, ALIQUOTS);
        require(lots >= LOTS, "missing.LOT", lots);
        require(runs.stream().anyMatch(M10Gaps::showsDilution), "missing.dilution");
        for (Experiment stability :
                List.of(Experiment.FREEZE_THAW, Experiment.BENCH_TOP, Experiment.LONG_TERM, Experiment.PROCESSED)) {
            require(shown(stability, 2, ALIQUOTS) > 0, "missing." + stability);
        }
        require(shown(Experiment.REINJECTION, 3, REPLICATES) > 0, "missing.REINJECTION");
    }

    private static boolean showsDilution(AnalyteInRun run) {
        return run.qcs.stream()
                .filter(qc -> qc.diluted() && qc.found() != null)
                .collect(Collectors.groupingBy(StudyQc::kind, Collectors.counting()))
                .values()
                .stream()
                .anyMatch(count -> count >= REPLICATES);
    }

    /** Counts the experiments of a kind that have so many spiked levels of so many values. */
    private long shown(Experiment kind, int levels, int values) {
        return groups.stream()
                .filter(group -> group.nominal() > 0 && group.count() >= values && kind.isNamedBy(group.experiment()))
                .collect(Collectors.groupingBy(group -> requireNonNull(group.experiment()), Collectors.counting()))
                .values()
                .stream()
                .filter(count -> count >= levels)
                .count();
    }
}
