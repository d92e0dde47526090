package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.HeaderText;
import org.quantlims.io.internal.read.kit.RoleWords;

/** The sample sheet: what an instrument's export does not say about its injections, or says wrongly. Immutable. */
public final class SampleSheet {
    static final Set<Column> COLUMNS = Stream.of(Column.values())
            .filter(column -> column.isInSheets() || column == Column.INJECTION || column == Column.ANALYTE)
            .collect(Collectors.toSet());

    private static final Message UNNAMED = Text.of("sheet.unnamedPeaks");

    private final Source source;
    private final List<Entry> entries;
    private final Map<Column, String> units;
    private final Batch remarks;

    /** A row: which peaks it means, and the values of its filled cells. An addition stands under CONC too. */
    private record Entry(
            Row row,
            Column keyColumn,
            int keyPlace,
            String key,
            String analyte,
            boolean added,
            Map<Column, Object> values,
            SheetWarnings.Doubts doubts) {}

    private SampleSheet(Source source, List<Entry> entries, Map<Column, String> units, Batch remarks) {
        this.units = units;
        this.source = source;
        this.entries = List.copyOf(entries);
        this.remarks = remarks;
    }

    /**
     * Reads a sheet from text or a workbook.
     *
     * @throws QuantException if it has neither an injection nor a sample column, or a cell is wrong
     */
    public static SampleSheet read(Source source) {
        List<TableFinder.Candidate> found = TableFinder.candidates(source, column -> column == Column.INJECTION);
        List<TableFinder.Candidate> bySample = found.stream().anyMatch(TableFinder.Candidate::complete)
                ? List.of()
                : WorkbookSheets.sampleSheets(source);
        return read(
                source,
                TableFinder.find(
                        source,
                        bySample.isEmpty() ? found : bySample,
                        Text.of("sheet.injection"),
                        Text.of("sheet.headings")));
    }

    static SampleSheet read(Source source, TableFinder.Candidate found) {
        Table table = new Table(source, found, COLUMNS);
        List<Entry> entries = new ArrayList<>();
        Batch.Builder remarks = Batch.builder().addAll(table.forEachRow(null, row -> entries.add(entry(table, row))));
        Set<String> names = new HashSet<>();
        for (Entry entry : entries) {
            if (entry.values.get(Column.SAMPLE) instanceof String name && names.add(name)) {
                MangledNames.of(
                                Column.SAMPLE,
                                name,
                                table.isWorkbook(),
                                () -> entry.row.peak().build().place())
                        .ifPresent(mangled -> remarks.warn(mangled.on(name, null)));
            }
        }
        table.unreadColumns()
                .holdingNumbers(entries.stream().map(Entry::row).toList())
                .forEach(remarks::warn);
        return new SampleSheet(source, entries, table.otherUnits(), remarks.build());
    }

    private static Entry entry(Table table, Row row) {
        Column keyColumn = table.header().has(Column.INJECTION) ? Column.INJECTION : Column.SAMPLE;
        String key = table.text(row, keyColumn);
        if (key.isEmpty()) {
            throw row.error(Text.of("sheet.unnamed"));
        }
        Map<Column, Object> values = new EnumMap<>(Column.class);
        if (keyColumn != Column.SAMPLE) {
            put(values, Column.SAMPLE, InjectionNames.unguarded(table.text(row, Column.SAMPLE)));
        }
        put(values, Column.ROLE, RoleWords.role(row, table.place(Column.ROLE)));
        put(values, Column.CONC, table.amount(row));
        put(values, Column.UNIT, InjectionNames.unguarded(table.unit(row)));
        for (Column column : table.plainColumns()) {
            Object value = table.value(row, column);
            put(values, column, value instanceof String text ? InjectionNames.unguarded(text) : value);
        }
        String exclude = InjectionNames.unguarded(table.text(row, Column.EXCLUDE));
        if (!exclude.isEmpty()) {
            values.put(Column.EXCLUDE, CellWords.reasonToExclude(exclude));
        }
        // A number that no peak can hold is reported here, at the sheet's line rather than the export's.
        values.forEach(row.peak()::set);
        String analyte = InjectionNames.unguarded(table.text(row, Column.ANALYTE));
        return new Entry(
                row,
                keyColumn,
                table.place(keyColumn),
                key,
                analyte,
                table.number(row, Column.ADDED) != null || table.isSpikedByVolume(row),
                values,
                new SheetWarnings.Doubts(table.mangledIds(row), table.unreadCollectionTime(row)));
    }

    private static void put(Map<Column, Object> values, Column column, @Nullable Object value) {
        if (value != null && !value.equals("")) {
            values.put(column, value);
        }
    }

    /**
     * Returns the batch with the sheet's values in place of its own.
     *
     * @throws QuantException if a row matches nothing, two rows disagree on a peak, or a unit differs from the export's
     */
    public Batch applyTo(Batch batch) {
        Map<List<String>, List<Entry>> byKey = new HashMap<>();
        for (Entry entry : entries) {
            for (String key : new HashSet<>(List.of(entry.key, InjectionNames.unguarded(entry.key)))) {
                byKey.computeIfAbsent(List.of(key, entry.analyte), k -> new ArrayList<>())
                        .add(entry);
            }
        }
        Function<Peak, List<String>> names = names(batch);
        Set<Entry> used = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Peak> peaks = new ArrayList<>(batch.peaks().size());
        List<List<SheetWarnings.Doubts>> doubts = new ArrayList<>(batch.peaks().size());
        for (Peak peak : batch.peaks()) {
            List<String> keys = names.apply(peak);
            List<Entry> matching = new ArrayList<>();
            for (String key : keys) {
                matching.addAll(byKey.getOrDefault(List.of(key, ""), List.of()));
                if (peak.analyte() != null) {
                    matching.addAll(byKey.getOrDefault(List.of(key, peak.analyte()), List.of()));
                }
            }
            used.addAll(matching);
            doubts.add(matching.stream().map(Entry::doubts).toList());
            peaks.add(matching.isEmpty() ? peak : apply(peak, matching));
        }
        for (Entry entry : entries) {
            if (!used.contains(entry)) {
                throw unmatched(entry, batch, names);
            }
        }
        List<Peak> labelled = withSeriesWhole(batch.peaks(), peaks);
        Batch.Builder result = Batch.builder().addAll(batch.withPeaks(labelled)).addAll(remarks);
        SheetWarnings.ofRows(source.name(), labelled, doubts).forEach(result::warn);
        SheetWarnings.ofRenamedSamples(batch, labelled).forEach(result::warn);
        entries.stream()
                .filter(SampleSheet::givesUnknownAnAmount)
                .findFirst()
                .ifPresent(entry -> result.note(Text.of("sheet.concOfUnknown", source.name(), entry.row.line())));
        return result.build();
    }

    /** Returns the names by which this sheet may mean a peak. */
    private Function<Peak, List<String>> names(Batch batch) {
        if (entries.stream().anyMatch(entry -> entry.keyColumn == Column.SAMPLE)) {
            return peak -> List.of(peak.sample().strip());
        }
        return entries.stream().anyMatch(entry -> entry.key.contains(InjectionNames.AT_LINE))
                ? InjectionNames.withRows(batch)
                : InjectionNames::of;
    }

    /** Injections of a table that were named after themselves, and are now additions, are the one series of their file. */
    private static List<Peak> withSeriesWhole(List<Peak> before, List<Peak> peaks) {
        Set<List<String>> portions = new HashSet<>();
        Map<String, Set<String>> samples = new HashMap<>();
        Map<String, Set<String>> filesByStem = new HashMap<>();
        for (int i = 0; i < peaks.size(); i++) {
            Peak peak = peaks.get(i);
            if (!peak.sampleNamed() && peak.injection() != null) {
                samples.computeIfAbsent(peak.file(), any -> new HashSet<>()).add(peak.sample());
                filesByStem
                        .computeIfAbsent(InjectionNames.stem(peak), any -> new HashSet<>())
                        .add(peak.file());
                if (peak.role() == Role.ADDITION && before.get(i).role() != Role.ADDITION) {
                    portions.add(List.of(peak.file(), peak.sample()));
                }
            }
        }
        portions.removeIf(portion -> requireNonNull(samples.get(portion.get(0))).size() == 1);
        return portions.isEmpty()
                ? peaks
                : peaks.stream()
                        .map(peak -> peak.sampleNamed() || !portions.contains(List.of(peak.file(), peak.sample()))
                                ? peak
                                : peak.toBuilder()
                                        .sampleAfterFile(
                                                requireNonNull(filesByStem.get(InjectionNames.stem(peak)))
                                                                        .size()
                                                                > 1
                                                        ? peak.file()
                                                        : InjectionNames.stem(peak))
                                        .build())
                        .toList();
    }

    private static boolean givesUnknownAnAmount(Entry entry) {
        return entry.values.get(Column.ROLE) == Role.UNKNOWN
                && entry.values.get(Column.CONC) instanceof Double amount
                && amount != 0;
    }

    private Peak apply(Peak peak, List<Entry> matching) {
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
                throw entry.row.error(Text.of(
                        "sheet.otherUnit",
                        QuantException.quote(unit),
                        QuantException.quote(peak.unit()),
                        peak.place()));
            }
        }
        if (matching.stream().anyMatch(Entry::added)) {
            values.putIfAbsent(Column.ROLE, Role.ADDITION);
        }
        Peak.Builder changed = withRole(peak, values);
        values.forEach(changed::set);
        if (!units.isEmpty() || !peak.units().isEmpty()) {
            Map<Column, String> merged = new HashMap<>(peak.units());
            values.keySet().forEach(column -> merged.compute(column, (same, old) -> units.get(column)));
            changed.units(merged);
        }
        return changed.build();
    }

    /** Gives the role that the sheet states; or, if nobody has given one, the role that its cells imply. */
    private static Peak.Builder withRole(Peak peak, Map<Column, Object> values) {
        Peak.Builder changed = peak.toBuilder();
        boolean roleIsOpen = peak.role() == Role.UNKNOWN && !peak.roleSettled();
        if (values.get(Column.ROLE) instanceof Role role) {
            changed.settleRole(role);
        } else if (roleIsOpen && values.containsKey(Column.CONC)) {
            changed.role(Role.STANDARD);
        } else if (roleIsOpen && values.containsKey(Column.LEVEL) && peak.conc() == null) {
            // With no role, it is a standard if its level gets a concentration.
            changed.role(null);
        }
        return changed;
    }

    private static boolean agree(Column column, Object one, Object other) {
        return column == Column.UNIT ? Units.same((String) one, (String) other) : one.equals(other);
    }

    private static QuantException conflict(Peak peak, Column column, Entry entry, List<Entry> matching) {
        Entry earlier = matching.stream()
                .filter(e -> e.values.containsKey(column))
                .findFirst()
                .orElseThrow();
        return entry.row.error(Text.of(
                "sheet.conflict",
                earlier.row.line(),
                column.key(),
                QuantException.quote(InjectionNames.of(peak).get(0))));
    }

    private static QuantException unmatched(Entry entry, Batch batch, Function<Peak, List<String>> names) {
        Set<Object> analytes = new LinkedHashSet<>();
        Set<String> injections = new LinkedHashSet<>();
        for (Peak peak : batch.peaks()) {
            List<String> keys = names.apply(peak);
            injections.add(keys.get(0));
            if (keys.contains(entry.key)) {
                analytes.add(peak.analyte() == null ? UNNAMED : QuantException.quote(peak.analyte()));
            }
        }
        if (!analytes.isEmpty()) {
            return entry.row.error(Text.of(
                    "sheet.noAnalyte",
                    QuantException.quote(entry.key),
                    QuantException.quote(entry.analyte),
                    Messages.listed(List.copyOf(analytes))));
        }
        String wanted = HeaderText.key(entry.key);
        Comparator<String> nearFirst =
                Comparator.comparing(name -> !HeaderText.nearlyEqual(HeaderText.key(name), wanted));
        return entry.row.error(
                entry.keyPlace,
                Text.of(
                        "sheet.noInjection",
                        Messages.listed(injections.stream()
                                .sorted(nearFirst)
                                .map(QuantException::quote)
                                .toList())));
    }
}
