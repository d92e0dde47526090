package org.quantlims.internal.service.workbench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.core.Method;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.ReviewEvent;

/**
 * What the engine made of a batch under one sheet and method, as far as it got.
 *
 * @param method null if its text is invalid
 * @param peaks null if the files could not be read
 * @param run null if there is a failure
 */
public record Computed(
        @Nullable Method method,
        @Nullable Batch peaks,
        @Nullable RunResult run,
        @Nullable QuantException failure) {
    /** Returns each preferred result as it is reported with its unit and conformity, in the run's order. One that failed is empty. */
    public Map<ResultKey, String> reported() {
        Map<ResultKey, String> reported = new LinkedHashMap<>();
        if (run != null) {
            run.results().stream()
                    .filter(Result::preferred)
                    .forEach(result -> reported.put(
                            ResultKey.of(result), text(result.reported(), result.unit(), result.conformity())));
        }
        return reported;
    }

    /** Returns each preferred result that has a number as the outbox shows it, with no interval. */
    Map<ResultKey, String> asSent() {
        return run == null
                ? Map.of()
                : run.results().stream()
                        .filter(result -> result.preferred() && result.reported() != null)
                        .collect(Collectors.toMap(
                                ResultKey::of,
                                result -> new Figures(
                                                result.qualifier(),
                                                result.reportedNumber(),
                                                result.unit(),
                                                null,
                                                null,
                                                null,
                                                result.conformity())
                                        .shown(),
                                (first, second) -> first));
    }

    /** Returns these results, and the sums and ratios that are computed from them, each with what its part has. */
    <T> Map<ResultKey, T> withDerived(Map<ResultKey, T> parts) {
        Map<ResultKey, T> all = new HashMap<>(parts);
        if (run == null || method == null || parts.isEmpty()) {
            return all;
        }
        Map<String, List<ResultKey>> bySample = parts.keySet().stream()
                .collect(Collectors.groupingBy(ResultKey::sample, Collectors.toCollection(ArrayList::new)));
        // A run lists its sums before its ratios, so one pass also finds the ratio of a sum.
        for (Result result : run.results()) {
            List<ResultKey> found = bySample.getOrDefault(result.sample(), List.of());
            for (ResultKey part : found) {
                if (method.isMadeOf(result.analyte(), part.analyte())) {
                    all.putIfAbsent(ResultKey.of(result), requireNonNull(all.get(part)));
                    found.add(ResultKey.of(result));
                    break;
                }
            }
        }
        return all;
    }

    /** Returns the results that differ between two answers of {@link #reported}. */
    static List<ReviewEvent.Change> changes(Map<ResultKey, String> before, Map<ResultKey, String> after) {
        return Stream.concat(after.keySet().stream(), before.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .map(key -> new ReviewEvent.Change(key.sample(), key.analyte(), before.get(key), after.get(key)))
                .toList();
    }

    static String text(@Nullable String reported, @Nullable String unit, @Nullable Conformity conformity) {
        return reported == null ? "" : reported + (unit == null ? "" : " " + unit) + Figures.suffix(conformity);
    }
}
