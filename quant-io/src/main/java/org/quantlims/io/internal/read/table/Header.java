package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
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
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.HeaderText;

/** A table's header row: where each column stands. Two headings that claim one meaning are an error. */
final class Header {
    private static final Set<Column> SPIKING =
            Set.of(Column.SAMPLE_VOLUME, Column.SPIKE_VOLUME, Column.SPIKE_CONC, Column.FINAL_VOLUME);

    private final Row row;
    private final NamedColumns named;
    private final Map<Column, NavigableMap<Integer, Integer>> places = new EnumMap<>(Column.class);
    private final Map<Column, String> units = new EnumMap<>(Column.class);
    private final NavigableMap<Integer, Column> meanings = new TreeMap<>();

    private final Map<String, Compound> compounds = new LinkedHashMap<>();
    private final Map<Column, Integer> clocks = new EnumMap<>(Column.class);

    /** The columns of one compound, in a table that has a row for each injection. */
    record Compound(String name, Map<Column, Integer> places, Map<Column, String> units) {
        int place(Column column) {
            return places.getOrDefault(column, -1);
        }
    }

    /** Takes the headings of a row by their places, and keeps those of the columns that the table may have. */
    Header(Row row, Map<Integer, Heading> headings, Set<Column> wanted) {
        this.row = row;
        this.named = new NamedColumns(row);
        Set<Column> exact = new HashSet<>();
        headings.values().stream().filter(h -> !h.loose()).forEach(h -> exact.add(h.column()));
        headings.forEach((place, heading) -> {
            if (!heading.compound().isEmpty()) {
                addOfCompound(place, heading);
            } else if (wanted.contains(heading.column()) && !(heading.loose() && exact.contains(heading.column()))) {
                add(place, heading);
            }
        });
        places.forEach(this::requireNumberedFromOne);
    }

    private void addOfCompound(int place, Heading heading) {
        Compound compound = compounds.computeIfAbsent(
                heading.compound().toLowerCase(Locale.ROOT),
                any -> new Compound(heading.compound(), new EnumMap<>(Column.class), new EnumMap<>(Column.class)));
        Integer rival = compound.places.putIfAbsent(heading.column(), place);
        if (rival != null) {
            throw row.error(
                    place,
                    Text.of(
                            "table.twoColumns",
                            QuantException.quote(row.text(rival)),
                            rival + 1,
                            heading.column().key()));
        }
        compound.units.put(heading.column(), heading.unit());
        meanings.put(place, heading.column());
    }

    /** Returns the headings of a row by their places. */
    static Map<Integer, Heading> headings(Row row) {
        Map<Integer, Heading> headings = new TreeMap<>();
        for (int place = 0; place < row.size(); place++) {
            Heading heading = Heading.of(row.text(place));
            if (heading != null) {
                headings.put(place, heading);
            }
        }
        new NamedColumns(row).overrule(headings);
        return headings;
    }

    private void add(int place, Heading heading) {
        Column column = heading.column();
        NavigableMap<Integer, Integer> byReplicate = places.computeIfAbsent(column, c -> new TreeMap<>());
        Integer rival = heading.replicate() == 0 && !byReplicate.isEmpty()
                ? byReplicate.firstEntry().getValue()
                : byReplicate.getOrDefault(heading.replicate(), byReplicate.get(0));
        if (rival != null && column == Column.SAMPLE && isNamed(place)) {
            // It is a further part of the name.
            meanings.put(place, column);
            return;
        }
        if (rival != null && mayStandTwice(column, place)) {
            if (column.kind() == Column.Kind.TIME && clocks.putIfAbsent(column, place) == null) {
                meanings.put(place, column);
            }
            if (column.kind() == Column.Kind.TIME
                    || !HeaderText.key(row.text(place)).equals(HeaderText.key(column.key()))) {
                return;
            }
            // Of two such columns, the one under Quant's own name is read.
            meanings.remove(rival);
            units.remove(column);
        } else if (rival != null) {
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
        addUnit(place, heading);
    }

    private boolean mayStandTwice(Column column, int place) {
        return Heading.isOptional(column) && (!isNamed(place) || column.kind() == Column.Kind.TIME);
    }

    private void addUnit(int place, Heading heading) {
        Column column = heading.column();
        if (isNamed(place) && heading.isTimeNotInMinutes()) {
            throw row.error(place, Text.of("columns.notMinutes"));
        }
        if (!heading.unit().isEmpty()) {
            String other = units.putIfAbsent(column == Column.ADDED ? Column.CONC : column, heading.unit());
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

    /** Returns the compounds that have columns of their own; none in a table with a row for each peak. */
    Collection<Compound> compounds() {
        return compounds.values();
    }

    /** Returns where the second of a time's two columns stands, as the hour beside the date; or -1. */
    int secondPlace(Column column) {
        return clocks.getOrDefault(column, -1);
    }

    /** Returns whether additions are given as volumes. Beside a concentration, those may only record how it was made. */
    boolean spikesByVolume() {
        return has(Column.SPIKE_VOLUME)
                && !has(Column.ADDED)
                && (has(Column.SPIKE_CONC) || (has(Column.SAMPLE_VOLUME) && !has(Column.CONC)));
    }

    /** Returns whether a faulty cell of this column is an error, since no figure is right without it. */
    boolean isEssential(Column column) {
        return !Heading.isOptional(column) || (SPIKING.contains(column) && spikesByVolume() && !has(Column.CONC));
    }

    /** Returns whether the method says what the column at a place means. */
    boolean isNamed(int place) {
        return named.names(place);
    }

    /** Returns whether the column at a place is not read, although the method does not say to ignore it. */
    boolean isUnread(int place) {
        return meaning(place) == null && !named.ignores(place);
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
        return units.getOrDefault(Column.CONC, spikesByVolume() ? units.getOrDefault(Column.SPIKE_CONC, "") : "");
    }

    /** Returns the units that the header names, but for that of the concentration. */
    Map<Column, String> otherUnits() {
        Map<Column, String> others = new HashMap<>(units);
        others.keySet()
                .removeIf(column -> column == Column.CONC
                        || (column == Column.SPIKE_CONC && Units.same(unit(), requireNonNull(units.get(column))))
                        || !column.isNumeric()
                        || Heading.isMeasured(column));
        return Map.copyOf(others);
    }
}
