package org.quantlims.io.internal.read.shimadzu;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;

/**
 * The peaks of an injection's detectors, each once. Compound results repeat the identified peaks of the peak tables,
 * add the compounds that were not found, and give the sum of the peaks that the method groups under one name.
 */
final class DetectorPeaks {
    private record Identity(
            @Nullable String analyte,
            @Nullable Double rt,
            @Nullable Double area) {
        static Identity of(Peak peak) {
            return new Identity(peak.analyte(), peak.rt(), peak.area());
        }
    }

    private final List<Peak> listed = new ArrayList<>();
    private final Map<String, Map<String, List<Peak>>> byNameAndChannel = new HashMap<>();
    private final Set<Identity> known = new HashSet<>();
    private final Map<Identity, Peak> repeats = new HashMap<>();
    private final Set<Identity> replaced = new HashSet<>();
    private final List<Peak> added = new ArrayList<>();

    /** Takes a row of a peak table. These come first. */
    void addListed(Peak peak) {
        listed.add(peak);
        known.add(Identity.of(peak));
        if (peak.analyte() != null) {
            byNameAndChannel
                    .computeIfAbsent(peak.analyte(), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(Objects.toString(peak.channel(), ""), unused -> new ArrayList<>())
                    .add(peak);
        }
    }

    /** Takes a row of the compound results. */
    void addCompound(Peak compound) {
        if (compound.analyte() == null) {
            return;
        }
        if (known.contains(Identity.of(compound))) {
            repeats.put(Identity.of(compound), compound);
            return;
        }
        Peak.Builder whole = compound.toBuilder();
        for (List<Peak> parts :
                byNameAndChannel.getOrDefault(compound.analyte(), Map.of()).values()) {
            if (isSum(compound, parts)) {
                parts.forEach(part -> replaced.add(Identity.of(part)));
                whole.channel(parts.get(0).channel());
                parts.stream()
                        .map(part -> part.text(Column.VENDOR_FLAG))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .ifPresent(mark -> whole.set(Column.VENDOR_FLAG, mark));
            }
        }
        replaced.add(new Identity(null, compound.rt(), compound.area()));
        added.add(whole.build());
    }

    /** Each area is printed as a whole number. */
    private static boolean isSum(Peak compound, List<Peak> parts) {
        Double area = compound.area();
        double sum = parts.stream()
                .mapToDouble(part -> Objects.requireNonNullElse(part.area(), 0.0))
                .sum();
        return area != null && area > 0 && Math.abs(area - sum) <= parts.size() + 1e-6 * area;
    }

    List<Peak> peaks() {
        return Stream.concat(
                        listed.stream()
                                .filter(peak -> !replaced.contains(Identity.of(peak)))
                                .map(this::withResult),
                        added.stream())
                .toList();
    }

    private Peak withResult(Peak peak) {
        Peak result = repeats.get(Identity.of(peak));
        if (result == null || result.number(Column.VENDOR_CONC) == null) {
            return peak;
        }
        return peak.toBuilder()
                .set(Column.VENDOR_CONC, result.number(Column.VENDOR_CONC))
                .set(Column.VENDOR_MODEL, result.text(Column.VENDOR_MODEL))
                .build();
    }
}
