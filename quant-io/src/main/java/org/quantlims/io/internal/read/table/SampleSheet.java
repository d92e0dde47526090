package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.BuiltInPlugin;

/** The sample sheet: what an instrument's export does not say about its injections, or says wrongly. Immutable. */
public final class SampleSheet {
    private static final Set<Column> COLUMNS = Set.of(
            Column.INJECTION,
            Column.ANALYTE,
            Column.SAMPLE,
            Column.ROLE,
            Column.CONC,
            Column.ADDED,
            Column.UNIT,
            Column.IS_CONC,
            Column.DILUTION,
            Column.EXCLUDE);

    private final Source source;
    private final List<Entry> entries;
    private final List<String> notes;

    /** A row: which peaks it means, and the values of its filled cells. An addition stands under CONC too. */
    private record Entry(
            Row row, int keyPlace, String key, String analyte, boolean added, Map<Column, Object> values) {}

    private SampleSheet(Source source, List<Entry> entries, List<String> notes) {
        this.source = source;
        this.entries = List.copyOf(entries);
        this.notes = List.copyOf(notes);
    }

    /**
     * Reads a sheet from text or a workbook.
     *
     * @throws QuantException if it has no injection column, or a cell is wrong
     */
    public static SampleSheet read(Source source) {
        TableFinder.Candidate found = TableFinder.find(
                source,
                column -> column == Column.INJECTION,
                "an injection column",
                "Head the column that names the injections or their samples \"injection\"; quant init writes such a sheet");
        Table table = new Table(source, found, COLUMNS);
        List<Entry> entries = new ArrayList<>();
        List<String> notes = table.forEachRow(row -> entries.add(entry(table, row)));
        return new SampleSheet(source, entries, notes);
    }

    private static Entry entry(Table table, Row row) {
        String key = table.text(row, Column.INJECTION);
        if (key.isEmpty()) {
            throw row.error("the injection is not named", "Name it as quant peaks shows it, in every row");
        }
        Map<Column, Object> values = new EnumMap<>(Column.class);
        put(values, Column.SAMPLE, SheetNames.unguarded(table.text(row, Column.SAMPLE)));
        put(values, Column.ROLE, Words.role(row, table.place(Column.ROLE)));
        put(values, Column.CONC, table.amount(row));
        put(values, Column.UNIT, SheetNames.unguarded(table.unit(row)));
        put(values, Column.IS_CONC, table.number(row, Column.IS_CONC));
        put(values, Column.DILUTION, table.number(row, Column.DILUTION));
        String exclude = SheetNames.unguarded(table.text(row, Column.EXCLUDE));
        if (!exclude.isEmpty()) {
            values.put(Column.EXCLUDE, Words.reasonToExclude(exclude));
        }
        // A number that no peak can hold is reported here, at the sheet's line rather than the export's.
        set(row.peak(), values);
        String analyte = SheetNames.unguarded(table.text(row, Column.ANALYTE));
        return new Entry(
                row, table.place(Column.INJECTION), key, analyte, table.number(row, Column.ADDED) != null, values);
    }

    private static void put(Map<Column, Object> values, Column column, @Nullable Object value) {
        if (value != null && !value.equals("")) {
            values.put(column, value);
        }
    }

    /**
     * Returns the batch with the sheet's values in place of its own, and the sheet among its inputs.
     *
     * @throws QuantException if a row matches nothing, two rows disagree on a peak, or a unit differs from the export's
     */
    public Batch applyTo(Batch batch) {
        Map<List<String>, List<Entry>> byKey = new HashMap<>();
        for (Entry entry : entries) {
            for (String key : new HashSet<>(List.of(entry.key, SheetNames.unguarded(entry.key)))) {
                byKey.computeIfAbsent(List.of(key, entry.analyte), k -> new ArrayList<>())
                        .add(entry);
            }
        }
        Set<Entry> used = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Peak> peaks = new ArrayList<>(batch.peaks().size());
        for (Peak peak : batch.peaks()) {
            List<String> keys = SheetNames.of(peak);
            List<Entry> matching = new ArrayList<>();
            for (String key : keys) {
                matching.addAll(byKey.getOrDefault(List.of(key, ""), List.of()));
                if (peak.analyte() != null) {
                    matching.addAll(byKey.getOrDefault(List.of(key, peak.analyte()), List.of()));
                }
            }
            used.addAll(matching);
            peaks.add(matching.isEmpty() ? peak : apply(peak, matching));
        }
        for (Entry entry : entries) {
            if (!used.contains(entry)) {
                throw unmatched(entry, batch);
            }
        }
        Batch.Builder result = Batch.builder().addAll(batch.withPeaks(peaks));
        result.input(new InputFile(source.name(), source.sha256(), "sample-sheet", new BuiltInPlugin().version()));
        notes.forEach(result::note);
        entries.stream()
                .filter(SampleSheet::givesUnknownAnAmount)
                .findFirst()
                .ifPresent(entry -> result.note(source.name() + ", line " + entry.row.line()
                        + ": the conc of an unknown is not used. Make its role addition, standard or qc."));
        return result.build();
    }

    private static boolean givesUnknownAnAmount(Entry entry) {
        return entry.values.get(Column.ROLE) == Role.UNKNOWN
                && entry.values.get(Column.CONC) instanceof Double amount
                && amount != 0;
    }

    private static Peak apply(Peak peak, List<Entry> matching) {
        Map<Column, Object> values = new EnumMap<>(Column.class);
        for (Entry entry : matching) {
            entry.values.forEach((column, value) -> {
                Object earlier = values.putIfAbsent(column, value);
                if (earlier != null && !agree(column, earlier, value)) {
                    throw conflict(peak, column, entry, matching);
                }
            });
            if (entry.values.get(Column.UNIT) instanceof String unit
                    && peak.unit() != null
                    && !Units.same(unit, peak.unit())) {
                throw entry.row.error(
                        "the unit is " + QuantException.quote(unit) + ", but " + QuantException.quote(peak.unit())
                                + " in " + peak.where(),
                        "Nothing is converted: use one unit");
            }
        }
        if (matching.stream().anyMatch(Entry::added)) {
            values.putIfAbsent(Column.ROLE, Role.ADDITION);
        } else if (values.containsKey(Column.CONC) && peak.role() == Role.UNKNOWN) {
            values.putIfAbsent(Column.ROLE, Role.STANDARD);
        }
        return set(peak.toBuilder(), values).build();
    }

    private static boolean agree(Column column, Object one, Object other) {
        return column == Column.UNIT ? Units.same((String) one, (String) other) : one.equals(other);
    }

    private static Peak.Builder set(Peak.Builder peak, Map<Column, Object> values) {
        values.forEach((column, value) -> {
            switch (column) {
                case SAMPLE -> peak.sample((String) value);
                case ROLE -> peak.role((Role) value);
                case CONC -> peak.conc((Double) value);
                case UNIT -> peak.unit((String) value);
                case IS_CONC -> peak.isConc((Double) value);
                case DILUTION -> peak.dilution((Double) value);
                case EXCLUDE -> peak.exclude((String) value);
                default -> throw new IllegalArgumentException(column.key());
            }
        });
        return peak;
    }

    private static QuantException conflict(Peak peak, Column column, Entry entry, List<Entry> matching) {
        Entry earlier = matching.stream()
                .filter(e -> e.values.containsKey(column))
                .findFirst()
                .orElseThrow();
        return entry.row.error(
                "this row and that on line " + earlier.row.line() + " give a different " + column.key() + " to "
                        + QuantException.quote(SheetNames.of(peak).get(0)),
                "Keep one of them, or name single injections as quant peaks shows them");
    }

    private static QuantException unmatched(Entry entry, Batch batch) {
        Set<String> analytes = new LinkedHashSet<>();
        Set<String> injections = new LinkedHashSet<>();
        for (Peak peak : batch.peaks()) {
            List<String> keys = SheetNames.of(peak);
            injections.add(keys.get(0));
            if (keys.contains(entry.key)) {
                analytes.add(peak.analyte() == null ? "unnamed peaks" : QuantException.quote(peak.analyte()));
            }
        }
        if (!analytes.isEmpty()) {
            return entry.row.error(
                    QuantException.quote(entry.key) + " has no analyte " + QuantException.quote(entry.analyte),
                    "It has " + TableFinder.some(List.copyOf(analytes)));
        }
        String wanted = Words.key(entry.key);
        Comparator<String> nearFirst = Comparator.comparing(name -> !Words.nearlyEqual(Words.key(name), wanted));
        return entry.row.error(
                entry.keyPlace,
                "names no injection, sample or file of this batch",
                "Mend or remove the row. The injections are "
                        + TableFinder.some(injections.stream()
                                .sorted(nearFirst)
                                .map(QuantException::quote)
                                .toList()));
    }
}
