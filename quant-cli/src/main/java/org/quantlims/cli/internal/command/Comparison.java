package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Units;
import org.quantlims.core.RunRecord;
import org.quantlims.core.RunRecord.Entry;
import org.quantlims.stats.BlandAltman;
import org.quantlims.stats.GeometricMeanRatio;
import org.quantlims.stats.Moments;
import org.quantlims.stats.Quartiles;
import org.quantlims.stats.Range;

/**
 * The agreement between the preferred results of two records, A and B. Its components are the fields of its JSON.
 *
 * @param analytes each analyte that has a pair, in the order of A
 * @param unmatched each sample and analyte that gave no pair
 */
record Comparison(double confidence, List<Analyte> analytes, List<Unmatched> unmatched) {
    /** Two quantified results of one sample, with B − A in per cent of their mean. */
    record Pair(String sample, double a, double b, @Nullable String unit, double relativeDifference) {}

    /** One record's values of an analyte's pairs. A single value has no SD. */
    record Spread(double mean, @Nullable Double sd, double median, double lowerQuartile, double upperQuartile) {
        static Spread of(double[] values) {
            Quartiles quartiles = Quartiles.of(values);
            Moments moments = values.length == 1 ? null : Moments.of(values);
            return new Spread(
                    moments == null ? values[0] : moments.mean(),
                    moments == null ? null : moments.sd(),
                    quartiles.median(),
                    quartiles.lower(),
                    quartiles.upper());
        }
    }

    /**
     * An analyte's pairs. A single pair has no SD, interval or limits; {@code isr} is there on request.
     *
     * @param geometricMeanRatio of the pairs whose values are both above zero; null if there is none
     * @param a null, like {@code b}, if the pairs differ in their units
     */
    record Analyte(
            String analyte,
            int count,
            double meanRelativeDifference,
            @Nullable Double sd,
            @Nullable Range interval,
            @Nullable Range limitsOfAgreement,
            @Nullable IncurredSamples isr,
            List<Pair> pairs,
            @Nullable Double geometricMeanRatio,
            @Nullable Range ratioInterval,
            @Nullable Spread a,
            @Nullable Spread b) {
        static Analyte of(String name, List<Pair> pairs, double confidence, boolean reanalysis) {
            BlandAltman agreement =
                    pairs.size() == 1 ? null : BlandAltman.of(confidence, values(pairs, Pair::relativeDifference));
            List<Pair> positive =
                    pairs.stream().filter(pair -> pair.a > 0 && pair.b > 0).toList();
            GeometricMeanRatio ratio = positive.isEmpty()
                    ? null
                    : GeometricMeanRatio.of(confidence, values(positive, Pair::a), values(positive, Pair::b));
            boolean oneUnit = pairs.stream().allMatch(pair -> sameUnit(pair.unit, pairs.get(0).unit));
            return new Analyte(
                    name,
                    pairs.size(),
                    agreement == null
                            ? pairs.get(0).relativeDifference
                            : agreement.differences().mean(),
                    agreement == null ? null : agreement.differences().sd(),
                    agreement == null ? null : agreement.bias(),
                    agreement == null ? null : agreement.limits(),
                    reanalysis ? IncurredSamples.of(pairs) : null,
                    pairs,
                    ratio == null ? null : ratio.value(),
                    ratio == null ? null : ratio.interval(),
                    oneUnit ? Spread.of(values(pairs, Pair::a)) : null,
                    oneUnit ? Spread.of(values(pairs, Pair::b)) : null);
        }

        private static double[] values(List<Pair> pairs, ToDoubleFunction<Pair> value) {
            return pairs.stream().mapToDouble(value).toArray();
        }
    }

    record Side(@Nullable String reported, @Nullable String unit) {}

    /** A sample and analyte that gave no pair. A side is null where its record has no such result. */
    record Unmatched(
            String sample,
            String analyte,
            String reason,
            @Nullable Side a,
            @Nullable Side b) {}

    /** Why there is no pair. */
    enum Reason {
        ONLY_IN_A,
        ONLY_IN_B,
        FAILED,
        QUALIFIED,
        UNITS_DIFFER,
        NOT_POSITIVE
    }

    static Comparison of(RunRecord first, RunRecord second, double confidence, boolean reanalysis) {
        List<Entry> inA = first.preferredResults();
        Map<List<String>, Entry> inB = new LinkedHashMap<>();
        second.preferredResults().forEach(b -> inB.put(List.of(b.sample(), b.analyte()), b));
        Map<String, List<Pair>> pairs = new LinkedHashMap<>();
        List<Unmatched> unmatched = new ArrayList<>();
        for (Entry a : inA) {
            Entry b = inB.remove(List.of(a.sample(), a.analyte()));
            Reason reason = b == null ? Reason.ONLY_IN_A : obstacle(a, b);
            if (reason == null) {
                double one = requireNonNull(a.value());
                double other = requireNonNull(requireNonNull(b).value());
                pairs.computeIfAbsent(a.analyte(), name -> new ArrayList<>())
                        .add(new Pair(a.sample(), one, other, a.unit(), BlandAltman.relativeDifference(one, other)));
            } else {
                unmatched.add(
                        new Unmatched(a.sample(), a.analyte(), reason.name(), side(a), b == null ? null : side(b)));
            }
        }
        inB.values()
                .forEach(b ->
                        unmatched.add(new Unmatched(b.sample(), b.analyte(), Reason.ONLY_IN_B.name(), null, side(b))));
        return new Comparison(
                confidence,
                pairs.entrySet().stream()
                        .map(entry -> Analyte.of(entry.getKey(), entry.getValue(), confidence, reanalysis))
                        .toList(),
                unmatched);
    }

    /** Returns whether there is a pair, and no analyte fails its reanalysis. */
    boolean passed() {
        return !analytes.isEmpty()
                && analytes.stream().allMatch(analyte -> analyte.isr == null || analyte.isr.passed());
    }

    private static boolean sameUnit(@Nullable String one, @Nullable String other) {
        return Units.same(Objects.toString(one, ""), Objects.toString(other, ""));
    }

    private static Side side(Entry entry) {
        return new Side(entry.reported(), entry.unit());
    }

    private static @Nullable Reason obstacle(Entry a, Entry b) {
        if (a.reported() == null || b.reported() == null) {
            return Reason.FAILED;
        }
        if (a.value() == null || b.value() == null) {
            return Reason.QUALIFIED;
        }
        if (!sameUnit(a.unit(), b.unit())) {
            return Reason.UNITS_DIFFER;
        }
        return a.value() / 2 + b.value() / 2 > 0 ? null : Reason.NOT_POSITIVE;
    }
}
