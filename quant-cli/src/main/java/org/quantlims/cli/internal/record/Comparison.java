package org.quantlims.cli.internal.record;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Units;
import org.quantlims.stats.BlandAltman;

/**
 * The agreement between the preferred results of two records, A and B.
 *
 * @param analytes each analyte that has a pair, in the order of A
 * @param unmatched each sample and analyte that gave no pair
 */
record Comparison(List<Analyte> analytes, List<Unmatched> unmatched) {
    static final double CONFIDENCE = 0.95;

    /** A preferred result, as far as a comparison needs it. */
    record Side(
            @Nullable Double value,
            @Nullable String unit,
            @Nullable String reported) {}

    /** Two quantified results of one sample, with B − A in per cent of their mean. */
    record Pair(String sample, double a, double b, @Nullable String unit, double relativeDifference) {}

    /** An analyte's pairs. A single pair has no agreement. */
    record Analyte(String name, List<Pair> pairs, @Nullable BlandAltman agreement) {
        double mean() {
            return agreement == null
                    ? pairs.get(0).relativeDifference()
                    : agreement.differences().mean();
        }
    }

    /** A sample and analyte that gave no pair. A side is null where its record has no such result. */
    record Unmatched(
            String sample,
            String analyte,
            Reason reason,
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

    private record Key(String sample, String analyte) {}

    static Comparison of(RecordFile first, RecordFile second) {
        Map<Key, Side> inA = preferred(first);
        Map<Key, Side> inB = preferred(second);
        Map<String, List<Pair>> pairs = new LinkedHashMap<>();
        List<Unmatched> unmatched = new ArrayList<>();
        inA.forEach((key, a) -> {
            Side b = inB.remove(key);
            Reason reason = b == null ? Reason.ONLY_IN_A : obstacle(a, b);
            if (reason == null) {
                pairs.computeIfAbsent(key.analyte(), name -> new ArrayList<>())
                        .add(pair(key.sample(), a, requireNonNull(b)));
            } else {
                unmatched.add(new Unmatched(key.sample(), key.analyte(), reason, a, b));
            }
        });
        inB.forEach((key, b) -> unmatched.add(new Unmatched(key.sample(), key.analyte(), Reason.ONLY_IN_B, null, b)));
        List<Analyte> analytes = new ArrayList<>();
        pairs.forEach((name, list) -> analytes.add(new Analyte(name, list, agreement(list))));
        return new Comparison(analytes, unmatched);
    }

    private static Map<Key, Side> preferred(RecordFile record) {
        Map<Key, Side> sides = new LinkedHashMap<>();
        Map<String, String> names = new HashMap<>();
        record.scan(Map.of(RecordFile.RESULTS, (result, index) -> {
            if (!result.bool("preferred")) {
                return;
            }
            Key key = new Key(
                    names.computeIfAbsent(result.text("sample"), Function.identity()),
                    names.computeIfAbsent(result.text("analyte"), Function.identity()));
            Side side =
                    new Side(result.numberOrNull("value"), result.textOrNull("unit"), result.textOrNull("reported"));
            if (sides.put(key, side) != null) {
                throw result.error("preferred", "an earlier result of this sample and analyte is preferred too");
            }
        }));
        return sides;
    }

    private static @Nullable Reason obstacle(Side a, Side b) {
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

    private static Pair pair(String sample, Side first, Side second) {
        double a = requireNonNull(first.value());
        double b = requireNonNull(second.value());
        return new Pair(sample, a, b, first.unit(), BlandAltman.relativeDifference(a, b));
    }

    private static @Nullable BlandAltman agreement(List<Pair> pairs) {
        return pairs.size() < 2
                ? null
                : BlandAltman.of(
                        CONFIDENCE,
                        pairs.stream().mapToDouble(Pair::relativeDifference).toArray());
    }
}
