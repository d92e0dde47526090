package org.quantlims.internal.service.workbench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.stats.GeometricMeanRatio;
import org.quantlims.stats.Quartiles;

/**
 * Two periods of a study, which the ends of the samples' names tell apart, as in "7 before" and "7 after".
 *
 * @param subjects the beginnings of the names that either period has, and the whole names that are of no period
 */
public record Periods(String first, String second, List<String> subjects) {
    private static final int FEWEST_SUBJECTS = 3;
    private static final int MOST_ENDINGS = 8;

    /** One subject's two values. */
    public record Pair(String subject, double first, double second) {}

    /**
     * How an analyte changed.
     *
     * @param pairs at least two
     * @param leftOut the subjects that lack a value above zero in a period, or whose result is rejected
     * @param undecided how many of the pairs have a warning that nobody has decided on
     */
    public record Change(
            String analyte,
            @Nullable String unit,
            double confidence,
            List<Pair> pairs,
            List<String> leftOut,
            long undecided) {
        public Quartiles ofFirst() {
            return Quartiles.of(values(Pair::first));
        }

        public Quartiles ofSecond() {
            return Quartiles.of(values(Pair::second));
        }

        public GeometricMeanRatio ratio() {
            return GeometricMeanRatio.of(confidence, values(Pair::first), values(Pair::second));
        }

        private double[] values(ToDoubleFunction<Pair> value) {
            return pairs.stream().mapToDouble(value).toArray();
        }
    }

    /** Returns each two endings that most of their subjects share; none unless the batch is such a study. */
    public static List<Periods> of(OpenBatch open) {
        RunResult run = open.computed().run();
        List<String> samples = run == null
                ? List.of()
                : run.results().stream().map(Result::sample).distinct().toList();
        Map<String, Set<String>> subjectsByEnding = new LinkedHashMap<>();
        for (String name : samples) {
            for (int gap = name.indexOf(' '); gap > 0; gap = name.indexOf(' ', gap + 1)) {
                subjectsByEnding
                        .computeIfAbsent(name.substring(gap + 1), any -> new LinkedHashSet<>())
                        .add(name.substring(0, gap));
            }
        }
        // Where every name that ends in "7" ends in "day 7", the period is "day 7".
        Set<String> tails = new HashSet<>();
        subjectsByEnding.forEach((ending, subjects) -> {
            String tail = ending.substring(ending.indexOf(' ') + 1);
            if (!tail.equals(ending)
                    && subjectsByEnding.getOrDefault(tail, Set.of()).size() == subjects.size()) {
                tails.add(tail);
            }
        });
        List<String> commonest = subjectsByEnding.entrySet().stream()
                .filter(ending -> !tails.contains(ending.getKey()))
                .sorted(Comparator.comparingInt(ending -> -ending.getValue().size()))
                .limit(MOST_ENDINGS)
                .map(Map.Entry::getKey)
                .toList();
        subjectsByEnding.keySet().retainAll(commonest);
        List<Map.Entry<String, Set<String>>> endings = List.copyOf(subjectsByEnding.entrySet());
        List<String> ofNoPeriod = samples.stream()
                .filter(name -> endings.stream()
                        .noneMatch(ending ->
                                ending.getValue().size() >= FEWEST_SUBJECTS && name.endsWith(" " + ending.getKey())))
                .toList();
        List<Periods> found = new ArrayList<>();
        for (int i = 0; i < endings.size(); i++) {
            for (Map.Entry<String, Set<String>> later : endings.subList(i + 1, endings.size())) {
                Set<String> either = new LinkedHashSet<>(endings.get(i).getValue());
                long both = later.getValue().stream().filter(either::contains).count();
                either.addAll(later.getValue());
                if (both >= FEWEST_SUBJECTS && 2 * both > either.size()) {
                    either.addAll(ofNoPeriod);
                    found.add(new Periods(endings.get(i).getKey(), later.getKey(), List.copyOf(either)));
                }
            }
        }
        return found;
    }

    /** Returns the change of each analyte that has two pairs or more. */
    public List<Change> changes(OpenBatch open) {
        RunResult run = requireNonNull(open.computed().run());
        Map<String, Map<String, Result>> byAnalyte = new LinkedHashMap<>();
        for (Result result : run.results()) {
            if (result.preferred()
                    && result.value() != null
                    && result.value() > 0
                    && open.review().rejection(ResultKey.of(result)) == null) {
                byAnalyte
                        .computeIfAbsent(result.analyte(), any -> new LinkedHashMap<>())
                        .put(result.sample(), result);
            }
        }
        return byAnalyte.entrySet().stream()
                .map(analyte -> change(analyte.getKey(), analyte.getValue(), open.review(), run))
                .filter(change -> change.pairs().size() > 1)
                .toList();
    }

    private Change change(String analyte, Map<String, Result> bySample, Review review, RunResult run) {
        String unit = bySample.values().iterator().next().unit();
        List<Pair> pairs = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        long undecided = 0;
        for (String subject : subjects) {
            Result a = bySample.get(subject + " " + first);
            Result b = bySample.get(subject + " " + second);
            if (a == null || b == null || !Objects.equals(a.unit(), unit) || !Objects.equals(b.unit(), unit)) {
                leftOut.add(subject);
            } else {
                pairs.add(new Pair(subject, requireNonNull(a.value()), requireNonNull(b.value())));
                undecided += review.hasOpenCause(ResultKey.of(a)) || review.hasOpenCause(ResultKey.of(b)) ? 1 : 0;
            }
        }
        return new Change(
                analyte, unit, run.provenance().setting(analyte, "confidence", 0.95), pairs, leftOut, undecided);
    }
}
