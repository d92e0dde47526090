package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Injection;
import org.quantlims.api.batch.Peak;

/**
 * Gathers rows into injections, by their times if all have one, or else in the order of their first rows. Rows of one file, sample and injection name belong
 * together. Where those names repeat, as in a table with no such column, each analyte's second row is the second injection.
 */
final class InjectionOrder {
    private final int[] positions;
    private final List<List<Measurement>> injections = new ArrayList<>();

    /** The injections that bear the same names, and how many of them the analyte in hand has had. */
    private static final class Namesakes {
        final List<List<Measurement>> injections = new ArrayList<>(1);

        @Nullable
        List<Measurement> trace;

        int seen;
    }

    @SuppressWarnings("ReferenceEquality") // Each trace is one list.
    InjectionOrder(List<Measurement> rows) {
        Map<List<?>, List<Measurement>> traces = new LinkedHashMap<>();
        rows.forEach(row -> traces.computeIfAbsent(
                        Arrays.asList(row.peak().analyte(), row.peak().channel()), any -> new ArrayList<>())
                .add(row));
        Map<List<?>, Namesakes> byNames = new HashMap<>();
        for (List<Measurement> trace : traces.values()) {
            for (Measurement row : trace) {
                Namesakes same = byNames.computeIfAbsent(row.injectionKey(), any -> new Namesakes());
                same.seen = same.trace == trace ? same.seen : 0;
                same.trace = trace;
                int repeat = isRival(row) ? 0 : same.seen++;
                if (repeat == same.injections.size()) {
                    same.injections.add(new ArrayList<>(2));
                    injections.add(same.injections.get(repeat));
                }
                same.injections.get(repeat).add(row);
            }
        }
        injections.forEach(injection -> injection.sort(Comparator.comparingInt(Measurement::order)));
        injections.sort(Comparator.comparingInt(injection -> injection.get(0).order()));
        if (injections.stream().allMatch(injection -> acquired(injection) != null)) {
            injections.sort(Comparator.comparing(injection -> requireNonNull(acquired(injection))));
        }
        positions = new int[rows.size()];
        for (int position = 0; position < injections.size(); position++) {
            for (Measurement row : injections.get(position)) {
                positions[row.order()] = position;
            }
        }
    }

    /** Returns whether a row is one of several peaks of its injection, and so no injection of its own. */
    private static boolean isRival(Measurement row) {
        return row.peak().analyte() == null
                || (row.peak().injection() != null && (row.isExcluded() || row.defect() == Defect.AMBIGUOUS));
    }

    private static @Nullable LocalDateTime acquired(List<Measurement> injection) {
        for (Measurement row : injection) {
            LocalDateTime time = row.peak().time(Column.ACQUIRED);
            if (time != null) {
                return time;
            }
        }
        return null;
    }

    int positionOf(Measurement row) {
        return positions[row.order()];
    }

    List<Injection> injections() {
        return Collections.unmodifiableList(Lists.transform(injections, InjectionOrder::injection));
    }

    private static Injection injection(List<Measurement> rows) {
        List<Peak> peaks = rows.stream().map(Measurement::peak).toList();
        Peak first = peaks.stream()
                .filter(peak -> !peak.isInternalStandard())
                .findFirst()
                .orElse(peaks.get(0));
        return new Injection(
                Objects.requireNonNullElse(first.injection(), first.sample()), first.role(), first.sample(), peaks);
    }
}
