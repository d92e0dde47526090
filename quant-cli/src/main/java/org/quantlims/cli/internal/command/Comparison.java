package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Units;
import org.quantlims.core.RunRecord;
import org.quantlims.core.RunRecord.Entry;
import org.quantlims.stats.BlandAltman;
import org.quantlims.stats.Range;

/**
 * The agreement between the preferred results of two records, A and B. Its components are the fields of its JSON.
 *
 * @param analytes each analyte that has a pair, in the order of A
 * @param unmatched each sample and analyte that gave no pair
 */
record Comparison(double confidence, List<Analyte> analytes, List<Unmatched> unmatched) {
    private static final double CONFIDENCE = 0.95;

    /** Two quantified results of one sample, with B − A in per cent of their mean. */
    record Pair(String sample, double a, double b, @Nullable String unit, double relativeDifference) {}

    /** An analyte's pairs. A single pair has no SD, interval or limits; {@code isr} is there on request. */
    record Analyte(
            String analyte,
            int count,
            double meanRelativeDifference,
            @Nullable Double sd,
            @Nullable Range interval,
            @Nullable Range limitsOfAgreement,
            @Nullable IncurredSamples isr,
            List<Pair> pairs) {
        static Analyte of(String name, List<Pair> pairs, boolean reanalysis) {
            IncurredSamples isr = reanalysis ? IncurredSamples.of(pairs) : null;
            if (pairs.size() == 1) {
                return new Analyte(name, 1, pairs.get(0).relativeDifference, null, null, null, isr, pairs);
            }
            BlandAltman agreement = BlandAltman.of(
                    CONFIDENCE,
                    pairs.stream().mapToDouble(Pair::relativeDifference).toArray());
            return new Analyte(
                    name,
                    pairs.size(),
                    agreement.differences().mean(),
                    agreement.differences().sd(),
                    agreement.bias(),
                    agreement.limits(),
                    isr,
                    pairs);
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
        ONLY_IN_A("only in A"),
        ONLY_IN_B("only in B"),
        FAILED("a result failed"),
        QUALIFIED("a result is only a bound"),
        UNITS_DIFFER("the units differ"),
        NOT_POSITIVE("the mean of both is not above zero");

        final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    static Comparison of(RunRecord first, RunRecord second, boolean reanalysis) {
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
                CONFIDENCE,
                pairs.entrySet().stream()
                        .map(entry -> Analyte.of(entry.getKey(), entry.getValue(), reanalysis))
                        .toList(),
                unmatched);
    }

    /** Returns whether there is a pair, and no analyte fails its reanalysis. */
    boolean passed() {
        return !analytes.isEmpty()
                && analytes.stream().allMatch(analyte -> analyte.isr == null || analyte.isr.passed());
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
        if (!Units.same(Objects.toString(a.unit(), ""), Objects.toString(b.unit(), ""))) {
            return Reason.UNITS_DIFFER;
        }
        return a.value() / 2 + b.value() / 2 > 0 ? null : Reason.NOT_POSITIVE;
    }
}
