package org.quantlims.internal.service.policy;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quantlims.stats.WestgardRule;

/** Westgard's rules across runs, over the values of one control in the order of their injection. */
public final class ControlRules {
    private static final int LONGEST_RULE = 10;

    private ControlRules() {}

    /** Returns each injection once, as its newest batch has it, at the time when it first came. */
    public static List<ControlValue> inOrder(List<ControlValue> values) {
        Map<String, ControlValue> once = new LinkedHashMap<>();
        values.stream()
                .sorted(Comparator.comparing(ControlValue::time).thenComparingLong(ControlValue::batch))
                .forEach(value -> once.merge(
                        value.injection(), value, (first, again) -> again.batch() > first.batch() ? again : first));
        return List.copyOf(once.values());
    }

    /** Returns the rules that a value breaks, with the values of its lot before it. R-4s looks only within its run. */
    public static List<String> brokenBy(List<ControlValue> series, int place) {
        return series.get(place).rules().stream()
                .filter(rule -> breaks(
                        series,
                        place,
                        WestgardRule.of(rule),
                        WestgardRule.of(rule).looksAcrossRuns()))
                .toList();
    }

    /** Returns whether a batch's values break a rule that they would keep by themselves. What they break alone is a flag in its record. */
    public static boolean isBrokenAcrossRuns(List<ControlValue> series, long batch) {
        return IntStream.range(0, series.size())
                .filter(place -> series.get(place).batch() == batch)
                .anyMatch(place -> series.get(place).rules().stream()
                        .map(WestgardRule::of)
                        .anyMatch(rule -> rule.looksAcrossRuns()
                                && breaks(series, place, rule, true)
                                && !breaks(series, place, rule, false)));
    }

    private static boolean breaks(List<ControlValue> series, int place, WestgardRule rule, boolean acrossRuns) {
        ControlValue last = series.get(place);
        List<Double> z = series.subList(0, place + 1).stream()
                .filter(value -> value.lot().equals(last.lot()) && (acrossRuns || value.batch() == last.batch()))
                .map(ControlValue::z)
                .toList();
        return rule.isBrokenByLast(acrossRuns ? z.subList(Math.max(0, z.size() - LONGEST_RULE), z.size()) : z);
    }
}
