package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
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

    private record Names(
            String file, String sample, @Nullable String injection) {}

    private record Trace(
            Names names, @Nullable String analyte, @Nullable String channel) {}

    InjectionOrder(List<Measurement> rows) {
        Map<Names, List<List<Measurement>>> byNames = new HashMap<>();
        Map<Trace, Integer> seen = new HashMap<>();
        for (Measurement row : rows) {
            Peak peak = row.peak();
            Names names = new Names(peak.file(), peak.sample(), peak.injection());
            boolean rival = peak.analyte() == null
                    || (peak.injection() != null && (row.isExcluded() || row.defect() == Defect.AMBIGUOUS));
            int repeat = rival ? 0 : seen.merge(new Trace(names, peak.analyte(), peak.channel()), 1, Integer::sum) - 1;
            List<List<Measurement>> repeats = byNames.computeIfAbsent(names, any -> new ArrayList<>(2));
            if (repeat == repeats.size()) {
                repeats.add(new ArrayList<>(2));
                injections.add(repeats.get(repeat));
            }
            repeats.get(repeat).add(row);
        }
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
