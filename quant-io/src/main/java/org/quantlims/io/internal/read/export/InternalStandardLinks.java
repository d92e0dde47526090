package org.quantlims.io.internal.read.export;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.Text;

/** Completes what an export says of internal standards, which no vendor states in full. */
final class InternalStandardLinks {
    private static final String UNNAMED = "internal standard";
    private static final Pattern MARKED = Pattern.compile("(?i)[(\\[]IS(TD)?[)\\]]");

    private record AreaIn(
            ExportedInjection injection, @Nullable Double area) {}

    private record NameIn(
            ExportedInjection injection, @Nullable String name) {}

    private InternalStandardLinks() {}

    static void resolve(List<Entry> entries, Consumer<Message> notes) {
        Map<String, List<Entry>> byAnalyte = new LinkedHashMap<>();
        for (Entry entry : entries) {
            byAnalyte
                    .computeIfAbsent(Objects.toString(entry.peak.analyte(), ""), unused -> new ArrayList<>())
                    .add(entry);
        }
        linkByArea(entries, byAnalyte.values());
        Set<String> linked = new HashSet<>();
        entries.forEach(entry -> linked.add(entry.peak.internalStandard()));
        Map<NameIn, List<Peak>> standards = new HashMap<>();
        byAnalyte.forEach((analyte, rows) -> {
            boolean standard =
                    linked.contains(analyte) || MARKED.matcher(analyte).find();
            for (Entry entry : rows) {
                if (standard || entry.peak.isInternalStandard()) {
                    mark(entry);
                    standards
                            .computeIfAbsent(new NameIn(entry.injection, analyte), unused -> new ArrayList<>())
                            .add(entry.peak);
                }
            }
        });
        entries.forEach(entry -> copyArea(entry, standards));
        byAnalyte.remove("");
        byAnalyte.forEach((analyte, rows) -> {
            requireOnEveryRow(rows);
            keepConcentrationIfComplete(analyte, rows, notes);
        });
    }

    /** Finds the compound whose area, in every injection, is the one that an analyte shows for its standard. */
    private static void linkByArea(List<Entry> entries, Collection<List<Entry>> analytes) {
        if (entries.stream().noneMatch(InternalStandardLinks::hasAreaButNoName)) {
            return;
        }
        Map<AreaIn, List<String>> owners = new HashMap<>();
        for (Entry entry : entries) {
            String analyte = entry.peak.analyte();
            if (analyte != null && entry.peak.area() != null) {
                owners.computeIfAbsent(new AreaIn(entry.injection, entry.peak.area()), unused -> new ArrayList<>())
                        .add(analyte);
            }
        }
        for (List<Entry> rows : analytes) {
            Set<String> candidates = null;
            for (Entry entry : rows) {
                if (hasAreaButNoName(entry)) {
                    List<String> here =
                            owners.getOrDefault(new AreaIn(entry.injection, entry.peak.isArea()), List.of());
                    Set<String> still = new HashSet<>(here.size() > 2 ? List.of() : here);
                    still.retainAll(candidates == null ? still : candidates);
                    candidates = still;
                }
            }
            if (candidates != null && candidates.size() == 1) {
                String name = candidates.iterator().next();
                rows.forEach(entry -> link(entry, name));
            }
        }
    }

    private static boolean hasAreaButNoName(Entry entry) {
        return entry.peak.isArea() != null && entry.peak.internalStandard() == null;
    }

    private static void link(Entry entry, String name) {
        if (entry.peak.internalStandard() == null) {
            entry.peak = entry.peak.toBuilder().internalStandard(name).build();
        }
    }

    private static void mark(Entry entry) {
        entry.peak = entry.peak.toBuilder()
                .isInternalStandard(true)
                .internalStandard(null)
                .isArea(null)
                .isConc(null)
                .conc(null)
                .set(Column.VENDOR_CONC, null)
                .units(Map.of())
                .set(Column.VENDOR_ACCURACY, null)
                .build();
    }

    private static void copyArea(Entry entry, Map<NameIn, List<Peak>> standards) {
        Peak peak = entry.peak;
        if (peak.internalStandard() != null && peak.isArea() == null) {
            List<Peak> found = standards.getOrDefault(new NameIn(entry.injection, peak.internalStandard()), List.of());
            if (found.size() == 1 && found.get(0).exclude() == null) {
                entry.peak = peak.toBuilder().isArea(found.get(0).area()).build();
            }
        }
    }

    /** A row whose standard is missing must fail, not go uncorrected. */
    private static void requireOnEveryRow(List<Entry> rows) {
        if (rows.stream().anyMatch(entry -> entry.peak.isArea() != null)) {
            for (Entry entry : rows) {
                if (entry.peak.isArea() == null) {
                    link(entry, UNNAMED);
                }
            }
        }
    }

    /** The standard's concentration cancels if it is the same throughout, and misleads if only some rows have it. */
    private static void keepConcentrationIfComplete(String analyte, List<Entry> rows, Consumer<Message> notes) {
        Set<@Nullable Double> values = new HashSet<>();
        rows.forEach(entry -> values.add(entry.peak.isConc()));
        if (values.contains(null) && values.size() > 1) {
            rows.forEach(
                    entry -> entry.peak = entry.peak.toBuilder().isConc(null).build());
            if (values.size() > 2) {
                notes.accept(Text.of("export.internalConcVaries", QuantException.quote(analyte)));
            }
        }
    }
}
