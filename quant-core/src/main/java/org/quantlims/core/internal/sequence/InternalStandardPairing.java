package org.quantlims.core.internal.sequence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.method.NameLookup;

/** Finds the internal standard of each injection: the analyte that the method names, is_area, or the file's own link. */
final class InternalStandardPairing {
    private static final String NONE = "none";
    private static final Finding SEVERAL_CHANNELS = Finding.failure("AMBIGUOUS_CHANNEL__INTERNAL", Release.V1_2);

    private final Map<String, Map<List<?>, List<Measurement>>> byName;
    private final Set<String> names;
    private final NameLookup inBatch;
    private final boolean heedsChannels;
    private final Map<String, Set<String>> channels = new HashMap<>();
    private final Map<String, Set<String>> users = new HashMap<>();

    InternalStandardPairing(List<Peak> batch, CheckedMethod method) {
        heedsChannels = method.common().hasRulesOf(Release.V1_2);
        // Before 1.2.0, Co and CO were one internal standard.
        Comparator<String> order =
                method.common().predates(Release.V1_2) ? String.CASE_INSENSITIVE_ORDER : Comparator.naturalOrder();
        byName = new TreeMap<>(order);
        names = new TreeSet<>(order);
        inBatch = new NameLookup(batch.stream()
                .map(Peak::analyte)
                .filter(Objects::nonNull)
                .distinct()
                .toList());
        for (Peak peak : batch) {
            if (peak.internalStandard() != null) {
                names.add(inBatch.spelling(peak.internalStandard()));
            }
            if (peak.isInternalStandard() && peak.analyte() != null) {
                names.add(peak.analyte());
            }
        }
        method.all()
                .map(own -> own.find(Keys.INTERNAL_STANDARD))
                .filter(name -> name != null && !name.equals(NONE))
                .map(inBatch::spelling)
                .forEach(names::add);
    }

    boolean includes(String analyte) {
        return names.contains(analyte);
    }

    /** Returns the name of the internal standard that a peak is to be divided by, if it has one by name. */
    @Nullable
    String standardOf(Peak peak, AnalyteMethod settings) {
        String chosen = settings.find(Keys.INTERNAL_STANDARD);
        String name = chosen == null ? peak.internalStandard() : chosen;
        return name == null || NONE.equals(chosen) ? null : inBatch.spelling(name);
    }

    /** Returns the analytes that have been attached to an internal standard. */
    Set<String> usersOf(String standard) {
        return users.getOrDefault(standard, Set.of());
    }

    void add(String analyte, List<Measurement> rows) {
        channels.put(analyte, channelsOf(rows));
        byName.put(analyte, grouped(rows, Measurement::injectionKey));
        rows.forEach(row -> row.leaveOut("internal standard of no row"));
    }

    void attach(Analyte analyte, Flags failures) {
        List<Measurement> rows = analyte.rows();
        AnalyteMethod settings = analyte.method();
        if (NONE.equals(settings.find(Keys.INTERNAL_STANDARD))) {
            return;
        }
        Map<String, List<Measurement>> linked = new HashMap<>();
        for (Measurement row : rows) {
            String own = row.peak().internalStandard();
            String name = standardOf(row.peak(), settings);
            if (name != null) {
                users.computeIfAbsent(name, any -> new LinkedHashSet<>()).add(analyte.name());
            }
            boolean inItsRow = name == null || name.equalsIgnoreCase(own) || (own == null && !byName.containsKey(name));
            if (inItsRow && row.peak().isArea() != null) {
                row.internalResponse(row.peak().isArea());
                if (name != null && settings.hasRulesOf(Release.V1_2)) {
                    useRepeated(name, row);
                }
            } else if (name != null) {
                row.internalResponse(null);
                linked.computeIfAbsent(name, any -> new ArrayList<>()).add(row);
            }
        }
        linked.forEach((name, own) -> pairWith(name, own, failures));
        if (settings.get(CalibrationKeys.MODEL) == CalibrationKeys.Shape.RATIO) {
            measureAlike(rows, settings.get(Keys.RESPONSE));
        }
    }

    /** Many exports give an internal standard's area both beside the analyte and in a row of its own, which is then not left out. */
    private void useRepeated(String name, Measurement row) {
        for (Measurement standard : byName.getOrDefault(name, Map.of()).getOrDefault(row.injectionKey(), List.of())) {
            if (Objects.equals(standard.peak().area(), row.peak().isArea())) {
                standard.use();
            }
        }
    }

    /** Pairs an analyte's rows with one internal standard. If that is on several channels, it is taken on the analyte's. */
    private void pairWith(String name, List<Measurement> rows, Flags failures) {
        Set<String> offered = channels.getOrDefault(name, Set.of());
        Set<String> own = heedsChannels && offered.size() > 1 ? channelsOf(rows) : Set.of();
        boolean shared = own.stream().anyMatch(offered::contains);
        int onOne = 0;
        int onSeveral = 0;
        for (List<Measurement> group : grouped(rows, Measurement::injectionKey).values()) {
            List<Measurement> standards = byName.getOrDefault(name, Map.of())
                    .getOrDefault(group.get(0).injectionKey(), List.of());
            if (shared) {
                standards = standards.stream()
                        .filter(row -> row.peak().channel() == null
                                || own.contains(row.peak().channel()))
                        .toList();
            }
            if (heedsChannels && offered.size() > 1) {
                int found = channelsOf(standards).size();
                onOne += found == 1 ? 1 : 0;
                onSeveral += found > 1 ? 1 : 0;
            }
            pair(group, standards);
        }
        // A stray second peak fails only its own injection. An analyte on several channels has a failure already.
        if (onSeveral > onOne && own.size() < 2) {
            failures.add(SEVERAL_CHANNELS, QuantException.quote(name), Text.names(offered));
        }
    }

    private static Set<String> channelsOf(List<Measurement> rows) {
        Set<String> found = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Measurement row : rows) {
            if (row.peak().channel() != null && row.hasPeak() && !row.isExcluded()) {
                found.add(row.peak().channel());
            }
        }
        return found;
    }

    /** With no curve to cancel the difference, the labelled compound must be measured as the analyte is. */
    private static void measureAlike(List<Measurement> rows, Keys.Response response) {
        for (Measurement row : rows) {
            Measurement standard = row.internalRow();
            if (standard != null) {
                row.internalResponse(
                        response == Keys.Response.HEIGHT
                                ? standard.peak().height()
                                : standard.peak().area());
            }
        }
    }

    /**
     * Pairs rows that bear the same names. Usually there is one of each. A table with no injection column repeats the
     * sample's name: then rows pair by their level where the standard's rows repeat it, and in the order of the file.
     */
    private static void pair(List<Measurement> rows, List<Measurement> standards) {
        Map<List<?>, List<Measurement>> levels = grouped(rows, InternalStandardPairing::levelOf);
        Map<List<?>, List<Measurement>> theirs = grouped(standards, InternalStandardPairing::levelOf);
        if (theirs.size() > 1 && levels.keySet().containsAll(theirs.keySet())) {
            levels.forEach((level, group) -> pairInOrder(group, theirs.getOrDefault(level, List.of())));
        } else {
            pairInOrder(rows, standards);
        }
    }

    private static void pairInOrder(List<Measurement> rows, List<Measurement> standards) {
        List<Measurement> left = rows;
        List<Measurement> right = standards;
        if (left.size() != right.size() && rows.get(0).peak().injection() != null) {
            // The analyst has excluded the wrong one of two candidates in an injection.
            left = rows.stream().filter(row -> !row.isExcluded()).toList();
            right = standards.stream().filter(row -> !row.isExcluded()).toList();
        }
        for (int i = 0; left.size() == right.size() && i < left.size(); i++) {
            Measurement standard = right.get(i);
            if (!standard.isExcluded() && standard.defect() == null && standard.raw() > 0) {
                left.get(i).internalStandard(standard);
                standard.use();
            }
        }
    }

    private static List<?> levelOf(Measurement row) {
        return List.of(row.givenConc(), row.dilution());
    }

    private static Map<List<?>, List<Measurement>> grouped(List<Measurement> rows, Function<Measurement, List<?>> key) {
        return rows.stream().collect(Collectors.groupingBy(key));
    }
}
