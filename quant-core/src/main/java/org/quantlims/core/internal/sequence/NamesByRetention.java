package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.method.RetentionWindow;

/** Names the peaks that have no name, or only an automatic one, by the method's retention times. */
final class NamesByRetention {
    /** What a table with no such column calls its analyte. */
    private static final String DEFAULT_NAME = "analyte";

    private final Map<String, AnalyteMethod> analytes = new LinkedHashMap<>();
    private final Set<String> inMethod = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Boolean> automatic = new HashMap<>();

    private NamesByRetention(CheckedMethod method) {
        inMethod.addAll(method.analytes().keySet());
        method.all()
                .map(own -> own.find(Keys.INTERNAL_STANDARD))
                .filter(Objects::nonNull)
                .forEach(inMethod::add);
        method.analytes().forEach((name, settings) -> {
            if (settings.retentionTime() != null) {
                analytes.put(name, settings);
            }
        });
    }

    /**
     * Returns the batch with every peak in a window named, two candidates alike. An injection with none in a window gets
     * a row with no response, so that the analyte is "not detected" rather than absent.
     */
    static Batch name(Batch batch, CheckedMethod method) {
        NamesByRetention windows = new NamesByRetention(method);
        return windows.analytes.isEmpty() ? batch : batch.withPeaks(windows.name(batch.peaks()));
    }

    private List<Peak> name(List<Peak> peaks) {
        List<Peak> named = new ArrayList<>();
        Map<List<Object>, Set<String>> found = new HashMap<>();
        Map<String, Long> uses = peaks.stream()
                .filter(this::hasAutomaticName)
                .collect(Collectors.groupingBy(Peak::analyte, Collectors.counting()));
        for (Peak peak : peaks) {
            Peak known = isUnnamed(peak) ? named(peak) : peak;
            if (known.analyte() == null && hasAutomaticName(peak) && uses.getOrDefault(peak.analyte(), 0L) > 1) {
                // Outside the windows, a name that comes again is an analyte's.
                known = peak;
            }
            named.add(known);
            Set<String> names =
                    found.computeIfAbsent(injectionOf(known), key -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER));
            if (known.analyte() != null && isOnItsChannel(known, analytes.get(known.analyte()))) {
                names.add(known.analyte());
            }
        }
        List<Peak> complete = new ArrayList<>();
        for (int i = 0; i < peaks.size(); i++) {
            Peak peak = named.get(i);
            complete.add(peak);
            if (isUnnamed(peaks.get(i))) {
                Set<String> names = requireNonNull(found.get(injectionOf(peak)));
                analytes.forEach((name, settings) -> {
                    if (names.add(name)) {
                        complete.add(notFound(peak, name, settings));
                    }
                });
            }
        }
        return complete;
    }

    private boolean hasAutomaticName(Peak peak) {
        return peak.analyte() != null
                && peak.rt() != null
                && !peak.isInternalStandard()
                && automatic.computeIfAbsent(
                        peak.analyte(), name -> RetentionWindow.isAutomatic(name) && !inMethod.contains(name));
    }

    private boolean isUnnamed(Peak peak) {
        boolean empty = peak.area() == null && peak.height() == null;
        return peak.analyte() == null
                ? peak.rt() != null || empty
                : (peak.analyte().equals(DEFAULT_NAME) && peak.rt() != null) || hasAutomaticName(peak);
    }

    private static boolean isOnItsChannel(Peak peak, @Nullable AnalyteMethod settings) {
        return settings == null || ChannelSums.isAsked(settings) || Channels.isPicked(peak, settings);
    }

    private Peak named(Peak peak) {
        Double rt = peak.rt();
        List<String> names = new ArrayList<>();
        analytes.forEach((name, settings) -> {
            if (rt != null && requireNonNull(settings.retentionTime()).holds(rt) && isOnItsChannel(peak, settings)) {
                names.add(name);
            }
        });
        if (names.size() > 1) {
            throw QuantException.input(peak.place(), Text.of("twoWindows", String.valueOf(rt), Text.names(names)));
        }
        // With no injection named, a sample's peaks are one injection's, and two in a window are no replicates.
        return peak.toBuilder()
                .analyte(names.isEmpty() ? null : names.get(0))
                .injection(Objects.requireNonNullElse(peak.injection(), peak.sample()))
                .build();
    }

    private static Peak notFound(Peak neighbour, String name, AnalyteMethod settings) {
        return neighbour.toBuilder()
                .analyte(name)
                .isInternalStandard(false)
                .channel(ChannelSums.isAsked(settings) ? null : settings.find(Keys.CHANNEL))
                .area(null)
                .height(null)
                .rt(null)
                .set(Column.CONFIRM_AREA, null)
                .set(Column.VENDOR_CONC, null)
                .set(Column.VENDOR_FLAG, null)
                .build();
    }

    private static List<Object> injectionOf(Peak peak) {
        return List.of(peak.file(), peak.sample(), Objects.requireNonNullElse(peak.injection(), peak.sample()));
    }
}
