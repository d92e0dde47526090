package org.quantlims.core.internal.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Text;

/**
 * Gathers the warnings and failures of a run into causes. A flag of the run is one cause, and takes in the results that
 * have its code. A curve has one cause for each code. The results' own flags of one code are grouped by sample or by
 * analyte, whichever gives fewer groups.
 */
final class Causes {
    private final Locale language;
    private final List<Group> groups = new ArrayList<>();

    /** A result holds the very flags of its curve, so identity tells them from flags of its own that read the same. */
    private final IdentityHashMap<Flag, Group> byCurveFlag = new IdentityHashMap<>();

    private final Map<Kind, Group> ofRun = new LinkedHashMap<>();
    private final Map<Kind, List<Result>> withOwnFlag = new LinkedHashMap<>();

    /** A code may be a warning on one result and a failure on another. Only the first can be accepted. */
    private record Kind(String code, Flag.Severity severity) {
        static Kind of(Flag flag) {
            return new Kind(flag.code(), flag.severity());
        }
    }

    /** A cause while its results are gathered. */
    private record Group(
            Kind kind,
            String message,
            @Nullable String analyte,
            @Nullable String sample,
            @Nullable Calibration curve,
            List<Result> results) {}

    private Causes(Locale language) {
        this.language = language;
    }

    /** Returns the causes: failures first, and then those with the most results. */
    static List<Cause> of(List<Flag> runFlags, List<Calibration> curves, List<Result> results, Locale language) {
        Causes causes = new Causes(language);
        runFlags.stream().filter(Causes::needsDecision).forEach(causes::addRunFlag);
        curves.forEach(causes::addCurve);
        results.forEach(causes::addResult);
        causes.withOwnFlag.forEach(causes::groupOwnFlags);
        return causes.groups.stream()
                .map(causes::toCause)
                .sorted(Comparator.comparing(Cause::severity)
                        .thenComparingInt(Cause::results)
                        .reversed()
                        .thenComparing(Cause::code))
                .toList();
    }

    private static boolean needsDecision(Flag flag) {
        return flag.severity() != Flag.Severity.NOTE;
    }

    private void addRunFlag(Flag flag) {
        Group group = new Group(Kind.of(flag), flag.message(), null, null, null, new ArrayList<>());
        groups.add(group);
        ofRun.putIfAbsent(group.kind, group);
    }

    private void addCurve(Calibration curve) {
        groupBy(curve.flags().stream().filter(Causes::needsDecision).toList(), Kind::of)
                .forEach((kind, flags) -> {
                    String first = flags.get(0).message();
                    String message = flags.size() == 1
                            ? first
                            : Text.of("cause.more", first, flags.size()).in(language);
                    Group group = new Group(kind, message, curve.analyte(), null, curve, new ArrayList<>());
                    groups.add(group);
                    flags.forEach(flag -> byCurveFlag.put(flag, group));
                });
    }

    @SuppressWarnings("ReferenceEquality") // A result may have two flags of one kind, and counts once.
    private void addResult(Result result) {
        for (Flag flag : result.flags()) {
            if (needsDecision(flag)) {
                Group group = byCurveFlag.containsKey(flag) ? byCurveFlag.get(flag) : ofRun.get(Kind.of(flag));
                List<Result> results = group != null
                        ? group.results
                        : withOwnFlag.computeIfAbsent(Kind.of(flag), kind -> new ArrayList<>());
                if (results.isEmpty() || results.get(results.size() - 1) != result) {
                    results.add(result);
                }
            }
        }
    }

    private void groupOwnFlags(Kind kind, List<Result> flagged) {
        Map<String, List<Result>> bySample = groupBy(flagged, Result::sample);
        Map<String, List<Result>> byAnalyte = groupBy(flagged, Result::analyte);
        for (List<Result> results : (bySample.size() <= byAnalyte.size() ? bySample : byAnalyte).values()) {
            groups.add(new Group(
                    kind,
                    messageOf(kind, results),
                    shared(results, Result::analyte),
                    shared(results, Result::sample),
                    null,
                    results));
        }
    }

    /** Where the results' messages differ, the first stands for them all and says whose it is. */
    private String messageOf(Kind kind, List<Result> results) {
        Result first = results.get(0);
        String message = ownMessage(kind, first);
        if (results.stream().allMatch(result -> ownMessage(kind, result).equals(message))) {
            return message;
        }
        String whose = shared(results, Result::sample) == null ? first.sample() : first.analyte();
        String quoted = QuantException.quote(whose);
        return (message.startsWith(quoted)
                        ? Text.of("cause.exampleNamed", message)
                        : Text.of("cause.example", quoted, message))
                .in(language);
    }

    private String ownMessage(Kind kind, Result result) {
        return result.flags().stream()
                .filter(flag -> Kind.of(flag).equals(kind) && !byCurveFlag.containsKey(flag))
                .findFirst()
                .orElseThrow()
                .message();
    }

    private static @Nullable String shared(List<Result> results, Function<Result, String> name) {
        String first = name.apply(results.get(0));
        return results.stream().map(name).allMatch(first::equals) ? first : null;
    }

    private static <K, T> Map<K, List<T>> groupBy(List<T> items, Function<T, K> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private Cause toCause(Group group) {
        return new Cause(
                group.kind.code,
                group.kind.severity,
                Flag.title(group.kind.code, language),
                group.analyte,
                group.sample,
                group.message,
                group.results.size(),
                new Cause.Detail(group.results, group.curve));
    }
}
