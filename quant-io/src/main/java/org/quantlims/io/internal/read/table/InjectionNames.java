package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.batch.Peak;

/** Makes a table's injection names unique, since people often count 1, 2, 3 anew for each sample or level. */
final class InjectionNames {
    private InjectionNames() {}

    /**
     * A name that several samples share gets its sample's name in front. A name that still stands twice for one analyte
     * and channel gets a count behind, as in "plasma 1 #2".
     */
    static List<Peak> madeUnique(List<Peak> peaks) {
        Map<String, String> samples = new HashMap<>();
        Set<String> shared = new HashSet<>();
        for (Peak peak : peaks) {
            String name = peak.injection();
            if (name != null
                    && !samples.computeIfAbsent(name, n -> peak.sample()).equals(peak.sample())) {
                shared.add(name);
            }
        }
        List<Peak> named = new ArrayList<>(peaks.size());
        Map<String, List<Integer>> byName = new HashMap<>();
        for (Peak peak : peaks) {
            Peak renamed = shared.contains(peak.injection())
                    ? peak.toBuilder()
                            .injection(peak.sample() + " " + peak.injection())
                            .build()
                    : peak;
            if (renamed.injection() != null && renamed.analyte() != null) {
                byName.computeIfAbsent(renamed.injection(), n -> new ArrayList<>())
                        .add(named.size());
            }
            named.add(renamed);
        }
        byName.forEach((name, indexes) -> count(named, name, indexes));
        return named;
    }

    private static void count(List<Peak> peaks, String name, List<Integer> indexes) {
        Map<String, Integer> seen = new HashMap<>();
        int[] counts = new int[indexes.size()];
        for (int i = 0; i < counts.length; i++) {
            Peak peak = peaks.get(indexes.get(i));
            counts[i] = seen.merge(
                    peak.channel() == null ? peak.analyte() : peak.analyte() + '\n' + peak.channel(), 1, Integer::sum);
        }
        for (int i = 0; seen.size() < counts.length && i < counts.length; i++) {
            int index = indexes.get(i);
            peaks.set(
                    index,
                    peaks.get(index).toBuilder()
                            .injection(name + " #" + counts[i])
                            .build());
        }
    }
}
