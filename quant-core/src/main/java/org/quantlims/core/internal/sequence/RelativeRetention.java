package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.Median;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.method.RetentionWindow;

/** Names a sample's unnamed peaks by their retention time over the drug's, as {@code RRT 1.23}. */
final class RelativeRetention {
    /** Peaks of replicate injections that lie within this of one another are one impurity. */
    private static final double SAME_PEAK = 0.02;

    private static final Pattern NO_NAME = Pattern.compile("(?iu)unknown|unk|unidentified|неизвестный|неизв\\.?");

    private final CheckedMethod method;
    private final String drug;
    private final Map<List<?>, List<Peak>> drugPeaks = new HashMap<>();
    private final double ofStandards;

    /** An unnamed peak, at its place in the batch. */
    private record Found(int place, List<?> injection, double rrt) {}

    private RelativeRetention(List<Peak> peaks, CheckedMethod method, String drug) {
        this.method = method;
        this.drug = drug;
        List<Peak> own = peaks.stream()
                .filter(peak -> drug.equalsIgnoreCase(peak.analyte()) && hasTime(peak) && isMeasured(peak))
                .toList();
        own.forEach(peak -> drugPeaks
                .computeIfAbsent(injectionOf(peak), any -> new ArrayList<>())
                .add(peak));
        ofStandards = Median.of(own.stream()
                .filter(peak -> peak.role() == Role.STANDARD && peak.exclude() == null)
                .mapToDouble(peak -> requireNonNull(peak.rt())));
    }

    static Batch name(Batch batch, CheckedMethod method) {
        String drug = Impurities.drug(method.common());
        return drug == null
                ? batch
                : batch.withPeaks(new RelativeRetention(batch.peaks(), method, drug).name(batch.peaks()));
    }

    private List<Peak> name(List<Peak> peaks) {
        Map<String, List<Found>> bySample = new LinkedHashMap<>();
        for (int i = 0; i < peaks.size(); i++) {
            Peak peak = peaks.get(i);
            if (peak.role() == Role.UNKNOWN && isUnnamed(peak) && isMeasured(peak)) {
                double rrt = hasTime(peak) ? requireNonNull(peak.rt()) / timeOfDrug(peak) : Double.NaN;
                if (!Double.isNaN(rrt)) {
                    bySample.computeIfAbsent(peak.sample(), any -> new ArrayList<>())
                            .add(new Found(i, injectionOf(peak), rrt));
                } else if (peak.exclude() == null) {
                    throw QuantException.input(peak.place(), Text.of("impurities.noTime", QuantException.quote(drug)));
                }
            }
        }
        List<Peak> named = new ArrayList<>(peaks);
        for (List<Found> ofSample : bySample.values()) {
            Map<String, Integer> uses = new HashMap<>();
            for (List<Found> same : matched(ofSample)) {
                String name = String.format(
                        Locale.ROOT,
                        "RRT %.2f",
                        same.stream().mapToDouble(Found::rrt).average().orElseThrow());
                int use = uses.merge(name, 1, Integer::sum);
                String unique = use == 1 ? name : name + " (" + use + ")";
                same.forEach(found -> named.set(
                        found.place,
                        peaks.get(found.place).toBuilder().analyte(unique).build()));
            }
        }
        return named;
    }

    /** Joins the nearest neighbours first, and never two peaks of one injection. */
    private static Collection<List<Found>> matched(List<Found> peaks) {
        List<Found> rising =
                peaks.stream().sorted(Comparator.comparingDouble(Found::rrt)).toList();
        TreeMap<Integer, List<Found>> byFirst = new TreeMap<>();
        for (int i = 0; i < rising.size(); i++) {
            byFirst.put(i, new ArrayList<>(List.of(rising.get(i))));
        }
        List<Integer> gaps = IntStream.range(1, rising.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> rising.get(i).rrt - rising.get(i - 1).rrt))
                .toList();
        for (int gap : gaps) {
            List<Found> earlier = requireNonNull(byFirst.lowerEntry(gap)).getValue();
            List<Found> later = requireNonNull(byFirst.get(gap));
            if (Threshold.atMost(later.get(later.size() - 1).rrt - earlier.get(0).rrt, SAME_PEAK)
                    && Collections.disjoint(
                            earlier.stream().map(Found::injection).toList(),
                            later.stream().map(Found::injection).toList())) {
                earlier.addAll(later);
                byFirst.remove(gap);
            }
        }
        return byFirst.values();
    }

    /** An injection without the drug, such as a placebo's, goes by the standards. */
    private double timeOfDrug(Peak peak) {
        List<Peak> found = drugPeaks.getOrDefault(injectionOf(peak), List.of());
        if (peak.injection() == null
                && found.stream().map(Peak::channel).distinct().count() < found.size()) {
            throw QuantException.input(
                    peak.place(), Text.of("impurities.noInjection", QuantException.quote(peak.sample())));
        }
        return found.stream()
                .max(Comparator.comparingDouble(RelativeRetention::size))
                .map(Peak::rt)
                .orElse(ofStandards);
    }

    private boolean isUnnamed(Peak peak) {
        String name = peak.analyte();
        return !peak.isInternalStandard()
                && (name == null
                        || ((RetentionWindow.isAutomatic(name)
                                        || NO_NAME.matcher(name).matches())
                                && !name.equalsIgnoreCase(drug)
                                && method.entryOf(name) == null));
    }

    private boolean isMeasured(Peak peak) {
        return size(peak) > 0 && Channels.isPicked(peak, method.of(drug));
    }

    private static double size(Peak peak) {
        return Objects.requireNonNullElse(peak.area(), Objects.requireNonNullElse(peak.height(), 0.0));
    }

    private static boolean hasTime(Peak peak) {
        return Objects.requireNonNullElse(peak.rt(), 0.0) > 0;
    }

    private static List<?> injectionOf(Peak peak) {
        return peak.injection() != null
                ? List.of(peak.file(), peak.sample(), peak.injection())
                : Arrays.asList(
                        peak.file(),
                        peak.sample(),
                        peak.text(Column.PREP),
                        peak.number(Column.SAMPLE_AMOUNT),
                        peak.dilution());
    }
}
