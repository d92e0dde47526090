package org.quantlims.io.internal.read.table;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Row;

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
                    "and " + QuantException.quote(row.text(rival)) + " in column " + (rival + 1) + " both mean "
                            + column.key(),
                    "Rename or remove one"
                            + (column.isMeasured()
                                    ? ", or number replicates: " + column.key() + " 1, " + column.key() + " 2"
                                    : ""));
        }
        byReplicate.put(heading.replicate(), place);
        meanings.put(place, column);
        if (!heading.unit().isEmpty()) {
            String other = units.putIfAbsent(column.isConcentration() ? Column.CONC : column, heading.unit());
            if (other != null && !Units.same(other, heading.unit())) {
                throw row.error(
                        place,
                        "has another unit than the " + QuantException.quote(other) + " before it",
                        "Nothing is converted: use one unit");
            }
        }
    }

    /** Numbers that do not run 1, 2, 3 are more likely wavelengths or masses than replicates. */
    private void requireNumberedFromOne(Column column, NavigableMap<Integer, Integer> byReplicate) {
        if (byReplicate.lastKey() > byReplicate.size()) {
            throw row.error(
                    byReplicate.lastEntry().getValue(),
                    "does not follow " + column.key() + " 1, " + column.key() + " 2 and so on, as a replicate would",
                    "Number replicates from 1, or name one column " + column.key());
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
}
