package org.quantlims.core.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Settings;

/** Finds the internal standard of each injection: the analyte that the method names, is_area, or the file's own link. */
final class InternalStandards {
    private static final String NONE = "none";

    private final Map<String, Map<List<?>, List<Injection>>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    InternalStandards(List<Injection> batch, CheckedMethod method) {
        for (Injection row : batch) {
            if (row.peak().internalStandard() != null) {
                names.add(row.peak().internalStandard());
            }
            if (row.peak().isInternalStandard() && row.peak().analyte() != null) {
                names.add(row.peak().analyte());
            }
        }
        Stream.concat(Stream.of(method.common()), method.analytes().values().stream())
                .map(Settings::internalStandard)
                .filter(name -> name != null && !name.equals(NONE))
                .forEach(names::add);
    }

    boolean includes(String analyte) {
        return names.contains(analyte);
    }

    void add(String analyte, List<Injection> rows) {
        byName.put(analyte, grouped(rows, InternalStandards::injectionOf));
        rows.forEach(row -> row.leaveOut("internal standard of no row"));
    }

    void attach(List<Injection> rows, Settings settings) {
        String chosen = settings.internalStandard();
        if (NONE.equals(chosen)) {
            return;
        }
        Map<String, List<Injection>> linked = new HashMap<>();
        for (Injection row : rows) {
            String own = row.peak().internalStandard();
            String name = chosen == null ? own : chosen;
            boolean inItsRow = name == null || name.equalsIgnoreCase(own) || (own == null && !byName.containsKey(name));
            if (inItsRow && row.peak().isArea() != null) {
                row.internalStandard(row.peak().isArea());
            } else if (name != null) {
                row.internalStandard(null);
                linked.computeIfAbsent(name, any -> new ArrayList<>()).add(row);
            }
        }
        linked.forEach((name, users) -> grouped(users, InternalStandards::injectionOf)
                .forEach((injection, group) ->
                        pair(group, byName.getOrDefault(name, Map.of()).getOrDefault(injection, List.of()))));
    }

    /**
     * Pairs rows that bear the same names. Usually there is one of each. A table with no injection column repeats the
     * sample's name: then rows pair by their level where the standard's rows repeat it, and in the order of the file.
     */
    private static void pair(List<Injection> rows, List<Injection> standards) {
        Map<List<?>, List<Injection>> levels = grouped(rows, InternalStandards::levelOf);
        Map<List<?>, List<Injection>> theirs = grouped(standards, InternalStandards::levelOf);
        if (theirs.size() > 1 && levels.keySet().containsAll(theirs.keySet())) {
            levels.forEach((level, group) -> pairInOrder(group, theirs.getOrDefault(level, List.of())));
        } else {
            pairInOrder(rows, standards);
        }
    }

    private static void pairInOrder(List<Injection> rows, List<Injection> standards) {
        List<Injection> left = rows;
        List<Injection> right = standards;
        if (left.size() != right.size() && rows.get(0).peak().injection() != null) {
            // The analyst has excluded the wrong one of two candidates in an injection.
            left = rows.stream().filter(row -> !row.isExcluded()).toList();
            right = standards.stream().filter(row -> !row.isExcluded()).toList();
        }
        for (int i = 0; left.size() == right.size() && i < left.size(); i++) {
            Injection standard = right.get(i);
            if (!standard.isExcluded() && standard.defect() == null && standard.raw() > 0) {
                left.get(i).internalStandard(standard.raw());
                standard.use();
            }
        }
    }

    private static List<?> injectionOf(Injection row) {
        return Arrays.asList(row.peak().file(), row.peak().sample(), row.peak().injection());
    }

    private static List<?> levelOf(Injection row) {
        return List.of(row.conc(), row.dilution());
    }

    private static Map<List<?>, List<Injection>> grouped(List<Injection> rows, Function<Injection, List<?>> key) {
        return rows.stream().collect(Collectors.groupingBy(key));
    }
}
