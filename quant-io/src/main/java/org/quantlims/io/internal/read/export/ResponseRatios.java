package org.quantlims.io.internal.read.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;

/**
 * Finds an analyte's internal standard from the ratios that the vendor printed: it is the one marked compound whose
 * area gives every one of them, to the last digit. A like name proves nothing, since a method need not use the
 * labelled compound that it measures.
 */
public final class ResponseRatios {
    /** A ratio tells two compounds apart only if it is known to about one percent. */
    private static final double COARSEST = 0.01;

    private static final int MOST_CANDIDATES = 50;

    /** The least and the greatest area that the internal standard can have had in an injection. */
    private record Divisor(ExportedInjection injection, double least, double most, boolean ofSample) {
        boolean fits(@Nullable Double area) {
            return area != null && area >= least && area <= most;
        }

        double width() {
            return (most - least) / least;
        }
    }

    private final Map<String, List<Divisor>> byAnalyte = new LinkedHashMap<>();

    /** Takes the ratio on a peak's row, if it has one. */
    public void add(ExportedInjection injection, Peak peak, Row row, int column, Cells cells) {
        Double ratio = cells.numberIfAny(row, column);
        Double area = peak.area();
        if (ratio == null
                || area == null
                || ratio <= 0
                || area <= 1
                || peak.isInternalStandard()
                || peak.isArea() != null) {
            return;
        }
        double rounding = 0.5 * Cells.lastDigit(row.text(column)) + 1e-6 * ratio;
        // Both areas may be printed as whole numbers.
        byAnalyte
                .computeIfAbsent(String.valueOf(peak.analyte()), unused -> new ArrayList<>())
                .add(new Divisor(
                        injection,
                        Math.max((area - 0.5) / (ratio + rounding) - 0.5, Double.MIN_NORMAL),
                        (area + 0.5) / Math.max(ratio - rounding, 0) + 0.5,
                        peak.conc() == null));
    }

    void link(List<DraftPeak> drafts, Consumer<Message> notes) {
        Map<ExportedInjection, Map<String, Double>> areas = new HashMap<>();
        Map<ExportedInjection, NavigableMap<Double, List<String>>> owners = new HashMap<>();
        for (DraftPeak draft : byAnalyte.isEmpty() ? List.<DraftPeak>of() : drafts) {
            Double area = draft.peak.area();
            String name = draft.peak.analyte();
            if (draft.peak.isInternalStandard() && area != null && name != null) {
                areas.computeIfAbsent(draft.injection, unused -> new HashMap<>())
                        .put(name, area);
                owners.computeIfAbsent(draft.injection, unused -> new TreeMap<>())
                        .computeIfAbsent(area, unused -> new ArrayList<>())
                        .add(name);
            }
        }
        Map<String, String> links = new HashMap<>();
        List<String> unlinked = new ArrayList<>();
        byAnalyte.forEach((analyte, divisors) -> {
            Divisor best = Collections.min(divisors, Comparator.comparingDouble(Divisor::width));
            List<String> found = owners
                    .getOrDefault(best.injection, Collections.emptyNavigableMap())
                    .subMap(best.least, true, best.most, true)
                    .values()
                    .stream()
                    .flatMap(List::stream)
                    .limit(MOST_CANDIDATES)
                    .filter(name -> divisors.stream()
                            .allMatch(each -> each.fits(
                                    areas.getOrDefault(each.injection, Map.of()).get(name))))
                    .toList();
            if (found.size() == 1 && (best.width() < 2 * COARSEST || divisors.size() > 2)) {
                links.put(analyte, found.get(0));
            } else if (divisors.stream().anyMatch(Divisor::ofSample)) {
                // With no internal standard the ratio is the area over the nominal value, which a sample lacks.
                unlinked.add(QuantException.quote(analyte));
            }
        });
        for (DraftPeak draft : drafts) {
            String standard = links.get(draft.peak.analyte());
            if (standard != null) {
                draft.peak = draft.peak.toBuilder().internalStandard(standard).build();
            }
        }
        if (!unlinked.isEmpty()) {
            notes.accept(Text.of("export.ratioUnlinked", Messages.listed(unlinked)));
        }
    }
}
