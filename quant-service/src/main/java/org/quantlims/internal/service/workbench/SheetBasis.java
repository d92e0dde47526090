package org.quantlims.internal.service.workbench;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;

/** A batch's peaks without and with its sample sheet, one for one. Both are read without the method's roles, levels and sums of channels, so that whatever differs comes from the sheet.
 */
record SheetBasis(Batch bare, Batch withSheet) {
    static final List<Column> COLUMNS = Stream.of(Column.values())
            .filter(column -> column.isInSheets() && column != Column.ADDED)
            .toList();

    /** Returns a method without the keys that label peaks after the sheet has. */
    static Map<String, Object> withoutLabels(Map<?, ?> method) {
        Map<String, Object> keys = new LinkedHashMap<>();
        method.forEach((key, value) -> keys.put(key.toString(), value));
        keys.keySet().removeAll(Set.of("roles", "levels"));
        if (keys.get("channel") instanceof String channel && channel.equalsIgnoreCase("sum")) {
            keys.remove("channel");
        }
        if (keys.get("analytes") instanceof Map<?, ?> analytes) {
            Map<Object, Object> own = new LinkedHashMap<>();
            analytes.forEach((name, its) -> own.put(name, withoutLabels((Map<?, ?>) its)));
            keys.put("analytes", own);
        }
        return keys;
    }

    int size() {
        return bare.peaks().size();
    }

    /** Returns what the sheet says of a peak. */
    Map<Column, Object> said(int place) {
        Peak read = bare.peaks().get(place);
        Peak peak = withSheet.peaks().get(place);
        Map<Column, Object> said = new EnumMap<>(Column.class);
        for (Column column : COLUMNS) {
            if (!Objects.equals(read.get(column), peak.get(column))
                    || !Objects.equals(read.units().get(column), peak.units().get(column))) {
                say(said, place, column, peak.get(column));
            }
        }
        if (!peak.sampleNamed()) {
            said.remove(Column.SAMPLE);
        } else if (!read.sampleNamed()) {
            said.put(Column.SAMPLE, peak.sample());
        }
        if (peak.roleSettled() && !read.roleSettled()) {
            said.put(Column.ROLE, peak.role());
        } else if (peak.role() == Role.STANDARD && said.containsKey(Column.CONC)) {
            // The concentration implies that role, and leaves the method free to give another.
            said.remove(Column.ROLE);
        }
        return said;
    }

    /** Sets a cell. An empty one leaves the export's value, but for an exclusion and a dilution, which a sheet can take back. */
    void say(Map<Column, Object> said, int place, Column column, @Nullable Object value) {
        boolean inExport = bare.peaks().get(place).get(column) != null;
        if (value != null) {
            said.put(column, value);
        } else if (inExport && column == Column.EXCLUDE) {
            said.put(column, "no");
        } else if (inExport && column == Column.DILUTION) {
            said.put(column, 1.0);
        } else {
            said.remove(column);
        }
    }

    /** Returns the unit of each column in which something is said: that of the peaks concerned, or else of any peak. */
    Map<Column, String> units(List<Map<Column, Object>> said) {
        Map<Column, String> units = new EnumMap<>(Column.class);
        Set<Column> settled = EnumSet.noneOf(Column.class);
        for (int i = 0; i < size(); i++) {
            Peak peak = withSheet.peaks().get(i);
            for (Column column : said.get(i).keySet()) {
                if (peak.get(column) != null && settled.add(column)) {
                    units.compute(column, (same, other) -> peak.units().get(column));
                }
            }
            peak.units().entrySet().stream()
                    .filter(unit -> !settled.contains(unit.getKey()))
                    .forEach(unit -> units.putIfAbsent(unit.getKey(), unit.getValue()));
        }
        return units;
    }

    /** Returns these peaks as they stand in a batch that a method has labelled, and to which it may have added sums of channels. */
    List<Peak> in(Batch labelled) {
        Set<@Nullable String> summedInExport = new HashSet<>();
        bare.peaks().stream().filter(SheetBasis::isSum).forEach(peak -> summedInExport.add(peak.analyte()));
        List<Peak> own = labelled.peaks().stream()
                .filter(peak -> !isSum(peak) || summedInExport.contains(peak.analyte()))
                .toList();
        return own.size() == size() ? own : withSheet.peaks();
    }

    static boolean isSum(Peak peak) {
        return "sum".equalsIgnoreCase(peak.channel());
    }

    /** Returns the warnings that come of the sheet itself, and not of the export. */
    List<Batch.Warning> warnings() {
        Set<String> ofExport =
                bare.warnings().stream().map(one -> one.message().toString()).collect(Collectors.toSet());
        return withSheet.warnings().stream()
                .filter(one -> !ofExport.contains(one.message().toString()))
                .toList();
    }
}
