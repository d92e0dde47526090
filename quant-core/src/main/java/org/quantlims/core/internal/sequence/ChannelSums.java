package org.quantlims.core.internal.sequence;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.flag.Release;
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
        InternalStandardPairing internal = new InternalStandardPairing(batch.peaks(), method);
        Map<String, List<Peak>> byAnalyte = new LinkedHashMap<>();
        Set<String> standardsOfSums = new HashSet<>();
        for (Peak peak : batch.peaks()) {
            if (peak.analyte() != null && peak.channel() != null) {
                byAnalyte
                        .computeIfAbsent(peak.analyte(), any -> new ArrayList<>())
                        .add(peak);
                AnalyteMethod settings = method.of(peak.analyte());
                if (isAsked(settings) && settings.hasRulesOf(Release.V1_2)) {
                    Optional.ofNullable(internal.standardOf(peak, settings)).ifPresent(standardsOfSums::add);
                }
            }
        }
        // An internal standard on several channels follows its analyte, unless the method picks one for it.
        byAnalyte.entrySet().removeIf(each -> {
            AnalyteMethod settings = method.of(each.getKey());
            boolean follows = standardsOfSums.contains(each.getKey())
                    && settings.find(Keys.CHANNEL) == null
                    && found(each.getValue()).size() > 1;
            return !follows && !isAsked(settings);
        });
        byAnalyte.values().removeIf(peaks -> peaks.stream().anyMatch(peak -> SUM.equalsIgnoreCase(peak.channel())));
        ChannelSums sums = new ChannelSums();
        byAnalyte.forEach((name, peaks) -> sums.addOfAnalyte(peaks, internal.includes(name)));
        List<Peak> peaks = batch.peaks().stream()
                .flatMap(peak -> Stream.concat(Stream.of(peak), Stream.ofNullable(sums.sumAfter.get(peak))))
                .toList();
        return Batch.builder()
                .addAll(batch.withPeaks(peaks))
                .addAll(sums.warnings.build())
                .build();
    }

    private void addOfAnalyte(List<Peak> peaks, boolean isInternalStandard) {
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
        boolean isAreaByChannel =
                injections.values().stream().anyMatch(parts -> isAreas(parts).size() > 1);
        Set<String> isAreaChannels = isAreaByChannel ? withIsArea(peaks) : Set.of();
        for (List<Peak> parts : injections.values()) {
            Peak sum = sum(parts);
            Peak last = parts.get(parts.size() - 1);
            sumAfter.put(last, sum);
            Set<String> lacking = new TreeSet<>(Sets.difference(channels, found(parts)));
            // A weak transition is lost first; one that is lost from a large peak was more likely missed.
            if (!isInternalStandard && !lacking.isEmpty() && size(parts) > leastWhole) {
                warn(last, "sum.lacks", lacking, last.sample());
            }
            // An internal standard is never weak, so any loss counts. In a standard it bends the curve for all samples.
            Set<String> ofStandard =
                    isInternalStandard ? lacking : new TreeSet<>(Sets.difference(isAreaChannels, withIsArea(parts)));
            if (!ofStandard.isEmpty() && size(parts) > 0 && sum.exclude() == null) {
                warn(last, "sum.internalLacks", ofStandard, sum.role() == Role.STANDARD ? null : last.sample());
            }
        }
    }

    private void warn(Peak peak, String key, Set<String> lacking, @Nullable String sample) {
        warnings.warn(new Batch.Warning(
                "INPUT_WARNING",
                peak.file(),
                Text.of(key, Text.place(peak), Text.names(lacking)),
                sample,
                peak.analyte()));
    }

    private static Set<Double> isAreas(List<Peak> parts) {
        return parts.stream().map(Peak::isArea).filter(Objects::nonNull).collect(Collectors.toSet());
    }

    private static Set<String> withIsArea(List<Peak> peaks) {
        return peaks.stream()
                .filter(peak -> peak.isArea() != null && peak.isArea() > 0)
                .map(Peak::channel)
                .collect(Collectors.toSet());
    }

    private static Peak sum(List<Peak> parts) {
        Peak largest = Collections.max(parts, Comparator.comparingDouble(peak -> size(List.of(peak))));
        Set<Double> internal = isAreas(parts);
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
