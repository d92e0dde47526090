package org.quantlims.io.internal.read.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;

/** Keeps the rows of a table that names no samples, or no analytes, from all being taken for replicates. */
final class UnnamedRows {
    private static final Pattern COUNT = Pattern.compile("\\d{1,3}");

    private UnnamedRows() {}

    /**
     * Names each sample after its injection. Additions stay the one series of their file.
     *
     * @param replicates whether the injections' names end in the number of a replicate
     */
    static void nameByInjection(List<Peak> peaks, boolean replicates) {
        Set<String> additions = new HashSet<>();
        Map<String, Set<List<?>>> numbered = new HashMap<>();
        for (Peak peak : peaks) {
            String injection = Objects.requireNonNullElse(peak.injection(), "");
            if (peak.role() == Role.ADDITION) {
                additions.add(injection);
            }
            if (peak.analyte() != null
                    && COUNT.matcher(injection).matches()
                    && !numbered.computeIfAbsent(injection, any -> new HashSet<>())
                            .add(Arrays.asList(
                                    peak.analyte(),
                                    peak.channel(),
                                    peak.rt() == null ? null : Math.round(peak.rt())))) {
                // A number that comes again counts the injections of each level, and names nothing.
                return;
            }
        }
        peaks.replaceAll(peak -> {
            String injection = peak.injection();
            return injection == null || peak.sampleNamed() || additions.contains(injection)
                    ? peak
                    : peak.toBuilder()
                            .sampleAfterFile(
                                    replicates ? injection.substring(0, injection.lastIndexOf(" #")) : injection)
                            .build();
        });
    }

    /** Takes the default name from a list of unknown peaks that stand at different times in one injection. */
    static void unnameDifferentPeaks(List<Peak> peaks) {
        Map<List<?>, Double> times = new HashMap<>();
        boolean differ = false;
        for (Peak peak : peaks) {
            Double rt = peak.rt();
            if (peak.role() != Role.UNKNOWN) {
                return;
            }
            if (rt != null && rt > 0 && peak.exclude() == null) {
                differ |= NameColumn.apart(
                        rt,
                        times.computeIfAbsent(
                                Arrays.asList(peak.sample(), peak.injection(), peak.channel()), any -> rt));
            }
        }
        if (differ) {
            peaks.replaceAll(peak -> peak.toBuilder().analyte(null).build());
        }
    }
}
