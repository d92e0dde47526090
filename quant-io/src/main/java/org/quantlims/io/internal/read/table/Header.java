package org.quantlims.io.internal.read.table;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.Text;

/** A table's header row: where each column stands. Two headings that claim one meaning are an error. */
final class Header {
    private final Row row;
    private final Map<Column, NavigableMap<Integer, Integer>> places = new EnumMap<>(Column.class);
    private final Map<Column, String> units = new EnumMap<>(Column.class);
    private final NavigableMap<Integer, Column> meanings = new TreeMap<>();

    /** Reads a header, for the columns that the table may have. */
    Header(Row row, Set<Column> wanted) {
        this.row = row;
        Map<Integer, Heading> headings = headings(row);
        if (headings.values().stream().anyMatch(heading -> heading.column() == Column.SPIKE_VOLUME)) {
            // Beside a volume, the concentration of the spike is that of the solution, and not what the sample gained.
            headings.replaceAll((place, heading) -> heading.column() == Column.ADDED
                            && Words.key(row.text(place)).matches("(spikeconc|концентрациядобавки).*")
                    ? new Heading(Column.SPIKE_CONC, false, 0, heading.unit())
                    : heading);
        }
        Set<Column> exact = new HashSet<>();
        headings.values().stream().filter(h -> !h.loose()).forEach(h -> exact.add(h.column()));
        headings.forEach((place, heading) -> {
            if (wanted.contains(heading.column()) && !(heading.loose() && exact.contains(heading.column()))) {
                add(place, heading);
            }
        });
        places.forEach(this::requireNumberedFromOne);
    }

    /** Returns the headings of a row by their places. */
    static Map<Integer, Heading> headings(Row row) {
        Map<Integer, Heading> headings = new LinkedHashMap<>();
        for (int place = 0; place < row.size(); place++) {
            Heading heading = Heading.of(row.text(place));
            if (heading != null) {
                headings.put(place, heading);
            }
        }
        return headings;
    }

    private void add(int place, Heading heading) {
        Column column = heading.column();
        NavigableMap<Integer, Integer> byReplicate = places.computeIfAbsent(column, c -> new TreeMap<>());
        Integer rival = heading.replicate() == 0 && !byReplicate.isEmpty()
                ? byReplicate.firstEntry().getValue()
                : byReplicate.getOrDefault(heading.replicate(), byReplicate.get(0));
        if (rival != null) {
            throw row.error(
                    place,
                    Text.of(
                            Heading.isMeasured(column) ? "table.twoReplicates" : "table.twoColumns",
                            QuantException.quote(row.text(rival)),
                            rival + 1,
                            column.key()));
        }
        byReplicate.put(heading.replicate(), place);
        meanings.put(place, column);
        if (!heading.unit().isEmpty()) {
            String other = units.putIfAbsent(
                    column == Column.ADDED || column == Column.SPIKE_CONC ? Column.CONC : column, heading.unit());
            if (other != null && !Units.same(other, heading.unit())) {
                throw row.error(place, Text.of("table.headerUnits", QuantException.quote(other)));
            }
        }
    }

    /** Numbers that do not run 1, 2, 3 are more likely wavelengths or masses than replicates. */
    private void requireNumberedFromOne(Column column, NavigableMap<Integer, Integer> byReplicate) {
        if (byReplicate.lastKey() > byReplicate.size()) {
            throw row.error(
                    byReplicate.lastEntry().getValue(),
                    Text.of("table.replicateNumbers", column.key(), column.key(), column.key()));
        }
    }

    Row row() {
        return row;
    }

    boolean has(Column column) {
        return places.containsKey(column);
    }

    /** Returns where a column stands, or -1. */
    int place(Column column) {
        return place(column, 1);
    }

    /** Returns where a column stands for a replicate, counted from 1, or -1. One without a number serves them all. */
    int place(Column column, int replicate) {
        NavigableMap<Integer, Integer> byReplicate = places.get(column);
        return byReplicate == null ? -1 : byReplicate.getOrDefault(replicate, byReplicate.getOrDefault(0, -1));
    }

    /** Returns how many columns have this meaning. */
    int count(Column column) {
        NavigableMap<Integer, Integer> byReplicate = places.get(column);
        return byReplicate == null ? 0 : byReplicate.size();
    }

    /** Returns the places of the columns that pass a test, from left to right. */
    int[] places(Predicate<Column> test) {
        return meanings.entrySet().stream()
                .filter(e -> test.test(e.getValue()))
                .mapToInt(Map.Entry::getKey)
                .toArray();
    }

    /** Returns the meaning of the column at a place; null if it is not read. */
    @Nullable
    Column meaning(int place) {
        return meanings.get(place);
    }

    /** Returns the unit of concentration that the header names; empty if it names none. */
    String unit() {
        return units.getOrDefault(Column.CONC, "");
    }

    /** Returns the units that the header names, but for that of the concentration. */
    Map<Column, String> otherUnits() {
        Map<Column, String> others = new HashMap<>(units);
        others.keySet().removeIf(column -> column == Column.CONC || !column.isNumeric() || Heading.isMeasured(column));
        return Map.copyOf(others);
    }
}
