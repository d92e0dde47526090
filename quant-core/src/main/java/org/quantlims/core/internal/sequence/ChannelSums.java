package org.quantlims.core.internal.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Keys;

/** For {@code channel: sum}, adds to each injection a peak on the channel "sum". Its parts stay in the record. */
final class ChannelSums {
    static final String SUM = "sum";

    private final Batch.Builder warnings = Batch.builder();
    private final IdentityHashMap<Peak, Peak> sumAfter = new IdentityHashMap<>();

    private ChannelSums() {}

    static boolean isAsked(AnalyteMethod method) {
        return SUM.equalsIgnoreCase(method.find(Keys.CHANNEL));
    }

    static Batch add(Batch batch, CheckedMethod method) {
        if (method.all().noneMatch(ChannelSums::isAsked)) {
            return batch;
        }
        Map<String, List<Peak>> byAnalyte = new LinkedHashMap<>();
        for (Peak peak : batch.peaks()) {
            if (peak.analyte() != null && peak.channel() != null && isAsked(method.of(peak.analyte()))) {
                byAnalyte
                        .computeIfAbsent(peak.analyte(), any -> new ArrayList<>())
                        .add(peak);
            }
        }
        byAnalyte.values().removeIf(peaks -> peaks.stream().anyMatch(peak -> SUM.equalsIgnoreCase(peak.channel())));
        ChannelSums sums = new ChannelSums();
        byAnalyte.values().forEach(sums::addOfAnalyte);
        List<Peak> peaks = batch.peaks().stream()
                .flatMap(peak -> Stream.concat(Stream.of(peak), Stream.ofNullable(sums.sumAfter.get(peak))))
                .toList();
        return Batch.builder()
                .addAll(batch.withPeaks(peaks))
                .addAll(sums.warnings.build())
                .build();
    }

    private void addOfAnalyte(List<Peak> peaks) {
        Set<String> channels = found(peaks);
        Map<List<?>, Integer> repeats = new HashMap<>();
        Map<List<?>, List<Peak>> injections = new LinkedHashMap<>();
        for (Peak peak : peaks) {
            // Where injections have no names, a channel's second row is the second injection.
            List<?> names = Arrays.asList(peak.file(), peak.sample(), peak.injection(), peak.conc(), peak.dilution());
            int repeat = repeats.merge(Arrays.asList(names, peak.channel()), 1, Integer::sum);
            injections
                    .computeIfAbsent(List.of(names, repeat), any -> new ArrayList<>())
                    .add(peak);
        }
        double leastWhole = injections.values().stream()
                .filter(parts -> found(parts).equals(channels))
                .mapToDouble(ChannelSums::size)
                .min()
                .orElse(0);
        for (List<Peak> parts : injections.values()) {
            Peak last = parts.get(parts.size() - 1);
            sumAfter.put(last, sum(parts));
            Set<String> lacking = new TreeSet<>(channels);
            lacking.removeAll(found(parts));
            // A weak transition is lost first; one that is lost from a large peak was more likely missed.
            if (!lacking.isEmpty() && size(parts) > leastWhole) {
                warnings.warn(new Batch.Warning(
                        "INPUT_WARNING",
                        last.file(),
                        Text.of("sum.lacks", Text.place(last), Text.names(lacking)),
                        last.sample(),
                        last.analyte()));
            }
        }
    }

    private static Peak sum(List<Peak> parts) {
        Peak largest = Collections.max(parts, Comparator.comparingDouble(peak -> size(List.of(peak))));
        Set<Double> internal =
                parts.stream().map(Peak::isArea).filter(Objects::nonNull).collect(Collectors.toSet());
        return largest.toBuilder()
                .channel(SUM)
                .area(total(parts, Peak::area))
                .height(total(parts, Peak::height))
                .isArea(internal.size() == 1 ? internal.iterator().next() : total(parts, Peak::isArea))
                .set(Column.CONFIRM_AREA, null)
                .exclude(parts.stream()
                        .map(Peak::exclude)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null))
                .build();
    }

    private static @Nullable Double total(List<Peak> parts, Function<Peak, @Nullable Double> value) {
        return parts.stream()
                .map(value)
                .filter(Objects::nonNull)
                .reduce(Double::sum)
                .orElse(null);
    }

    private static double size(List<Peak> parts) {
        return Objects.requireNonNullElse(total(parts, peak -> peak.area() == null ? peak.height() : peak.area()), 0.0);
    }

    private static Set<String> found(List<Peak> peaks) {
        return peaks.stream()
                .filter(peak -> size(List.of(peak)) > 0)
                .map(Peak::channel)
                .collect(Collectors.toSet());
    }
}
