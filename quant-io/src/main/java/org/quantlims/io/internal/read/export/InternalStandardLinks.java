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
import org.quantlims.io.internal.read.Text;

/** Completes what an export says of internal standards, which no vendor states in full. */
final class InternalStandardLinks {
    private static final String UNNAMED = "internal standard";
    private static final Pattern MARKED = Pattern.compile("(?i)[(\\[]IS(TD)?[)\\]]");

    private record AreaIn(
            ExportedInjection injection, @Nullable Double area) {}

    private record NameIn(
            ExportedInjection injection, @Nullable String name) {}

    private InternalStandardLinks() {}

    static void resolve(List<DraftPeak> drafts, Consumer<Message> notes) {
        Map<String, List<DraftPeak>> byAnalyte = new LinkedHashMap<>();
        for (DraftPeak draft : drafts) {
            byAnalyte
                    .computeIfAbsent(Objects.toString(draft.peak.analyte(), ""), unused -> new ArrayList<>())
                    .add(draft);
        }
        linkByArea(drafts, byAnalyte.values());
        Set<String> linked = new HashSet<>();
        drafts.forEach(draft -> linked.add(draft.peak.internalStandard()));
        Map<NameIn, List<Peak>> standards = new HashMap<>();
        byAnalyte.forEach((analyte, rows) -> {
            boolean standard =
                    linked.contains(analyte) || MARKED.matcher(analyte).find();
            for (DraftPeak draft : rows) {
                if (standard || draft.peak.isInternalStandard()) {
                    mark(draft);
                    standards
                            .computeIfAbsent(new NameIn(draft.injection, analyte), unused -> new ArrayList<>())
                            .add(draft.peak);
                }
            }
        });
        // Which of a standard's channels counts is the method's choice, also in an injection that has only one of them.
        Set<@Nullable String> onSeveralChannels = new HashSet<>();
        standards.forEach((standard, peaks) -> {
            if (peaks.size() > 1) {
                onSeveralChannels.add(standard.name);
            }
        });
        standards.keySet().removeIf(standard -> onSeveralChannels.contains(standard.name));
        drafts.forEach(draft -> copyArea(draft, standards));
        byAnalyte.remove("");
        byAnalyte.forEach((analyte, rows) -> {
            requireOnEveryRow(rows);
            keepConcentrationIfComplete(analyte, rows, notes);
        });
    }

    /** Finds the compound whose area, in every injection, is the one that an analyte shows for its standard. */
    private static void linkByArea(List<DraftPeak> drafts, Collection<List<DraftPeak>> analytes) {
        if (drafts.stream().noneMatch(InternalStandardLinks::hasAreaButNoName)) {
            return;
        }
        Map<AreaIn, List<String>> owners = new HashMap<>();
        for (DraftPeak draft : drafts) {
            String analyte = draft.peak.analyte();
            if (analyte != null && draft.peak.area() != null) {
                owners.computeIfAbsent(new AreaIn(draft.injection, draft.peak.area()), unused -> new ArrayList<>())
                        .add(analyte);
            }
        }
        for (List<DraftPeak> rows : analytes) {
            Set<String> candidates = null;
            for (DraftPeak draft : rows) {
                if (hasAreaButNoName(draft)) {
                    List<String> here =
                            owners.getOrDefault(new AreaIn(draft.injection, draft.peak.isArea()), List.of());
                    Set<String> still = new HashSet<>(here.size() > 2 ? List.of() : here);
                    still.retainAll(candidates == null ? still : candidates);
                    candidates = still;
                }
            }
            if (candidates != null && candidates.size() == 1) {
                String name = candidates.iterator().next();
                rows.forEach(draft -> link(draft, name));
            }
        }
    }

    private static boolean hasAreaButNoName(DraftPeak draft) {
        return draft.peak.isArea() != null && draft.peak.internalStandard() == null;
    }

    private static void link(DraftPeak draft, String name) {
        if (draft.peak.internalStandard() == null) {
            draft.peak = draft.peak.toBuilder().internalStandard(name).build();
        }
    }

    private static void mark(DraftPeak draft) {
        draft.peak = draft.peak.toBuilder()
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

    private static void copyArea(DraftPeak draft, Map<NameIn, List<Peak>> standards) {
        Peak peak = draft.peak;
        if (peak.internalStandard() != null && peak.isArea() == null) {
            List<Peak> found = standards.getOrDefault(new NameIn(draft.injection, peak.internalStandard()), List.of());
            if (found.size() == 1 && found.get(0).exclude() == null) {
                draft.peak = peak.toBuilder().isArea(found.get(0).area()).build();
            }
        }
    }

    /** A row whose standard is missing must fail, not go uncorrected. */
    private static void requireOnEveryRow(List<DraftPeak> rows) {
        if (rows.stream().anyMatch(draft -> draft.peak.isArea() != null)) {
            for (DraftPeak draft : rows) {
                if (draft.peak.isArea() == null) {
                    link(draft, UNNAMED);
                }
            }
        }
    }

    /** The standard's concentration cancels if it is the same throughout, and misleads if only some rows have it. */
    private static void keepConcentrationIfComplete(String analyte, List<DraftPeak> rows, Consumer<Message> notes) {
        Set<@Nullable Double> values = new HashSet<>();
        rows.forEach(draft -> values.add(draft.peak.isConc()));
        if (values.contains(null) && values.size() > 1) {
            rows.forEach(
                    draft -> draft.peak = draft.peak.toBuilder().isConc(null).build());
            if (values.size() > 2) {
                notes.accept(Text.of("export.internalConcVaries", QuantException.quote(analyte)));
            }
        }
    }
}
