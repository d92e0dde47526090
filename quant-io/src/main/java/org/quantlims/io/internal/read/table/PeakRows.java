package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.HiddenRows;
import org.quantlims.io.internal.read.kit.RoleWords;

/** Turns the rows of one peak table into peaks: one a row, or one for each replicate or compound in its columns. */
final class PeakRows {
    private final Source source;
    private final String stem;
    private final Table table;
    private final List<Column> plain;
    private final boolean zeroIsNoPeak;
    private final Column sampleColumn;
    private final List<Replicate> replicates = new ArrayList<>();
    private final List<Peak> peaks = new ArrayList<>();
    private final Map<String, Integer> rowsOfSample = new HashMap<>();
    private final Map<Integer, String> unreadTimeByLine = new HashMap<>();
    private final Map<Integer, List<MangledNames.Found>> mangledByLine = new HashMap<>();
    private final AdditionColumns additions;
    private final Map<Column, Map<Integer, String>> namesTypedOnce = new HashMap<>();
    private @Nullable Row lacksSample;
    private @Nullable Row lacksAnalyte;
    private boolean namesSamples;
    private boolean namesAnalytes;
    private int emptyReplicates;

    /** Where one injection's measurements stand in a row. */
    private record Replicate(int number, int area, int height, int isArea, int rt) {
        boolean isEmptyIn(Row row) {
            return row.text(area).isEmpty()
                    && row.text(height).isEmpty()
                    && row.text(isArea).isEmpty();
        }
    }

    PeakRows(Source source, Table table, boolean zeroIsNoPeak) {
        this.zeroIsNoPeak = zeroIsNoPeak;
        this.source = source;
        this.stem = source.stem();
        this.table = table;
        Header header = table.header();
        additions = new AdditionColumns(source, table);
        plain = table.plainColumns();
        sampleColumn = !header.has(Column.SAMPLE) && header.has(Column.PATIENT) ? Column.PATIENT : Column.SAMPLE;

        int count = Math.max(header.count(Column.AREA), header.count(Column.HEIGHT));
        for (Column column : List.of(Column.AREA, Column.HEIGHT, Column.IS_AREA)) {
            if (header.has(column) && header.count(column) != Math.max(count, 1)) {
                throw header.row().error(header.place(column), Text.of("table.replicateCount", count, column.key()));
            }
        }
        for (int n = 1; n <= count; n++) {
            replicates.add(new Replicate(
                    n,
                    header.place(Column.AREA, n),
                    header.place(Column.HEIGHT, n),
                    header.place(Column.IS_AREA, n),
                    header.place(Column.RT, n)));
        }
    }

    Batch read() {
        Batch remarks =
                table.forEachRow(source.name(), table.header().compounds().isEmpty() ? this::add : this::addCompounds);
        requireNamed(namesSamples ? lacksSample : null, sampleColumn);
        requireNamed(namesAnalytes ? lacksAnalyte : null, Column.ANALYTE);
        Batch.Builder batch = Batch.builder().addAll(remarks);
        requireNominalValues(batch);
        if (additions.levels().isEmpty()
                && (!namesSamples || sampleColumn == Column.PATIENT)
                && table.place(Column.INJECTION) >= 0) {
            UnnamedRows.nameByInjection(peaks, replicates.size() > 1);
        }
        if (!namesAnalytes && table.place(Column.RT) >= 0) {
            UnnamedRows.unnameDifferentPeaks(peaks);
        }
        peaks.forEach(batch::add);
        warnOfMangledNames(batch);
        warnOfUnreadTimes(batch);
        HiddenRows.warnings(table.sheet(), peaks).forEach(batch::warn);
        table.unreadColumns().partingResults(peaks, table.rows()).forEach(batch::warn);
        if (emptyReplicates > 0) {
            batch.note(Text.of("table.emptyReplicates", source.name(), emptyReplicates));
        }
        return batch.build();
    }

    private void warnOfMangledNames(Batch.Builder batch) {
        Set<String> samples = new HashSet<>(Set.of("", stem));
        Set<List<String>> ids = new HashSet<>();
        for (Peak peak : peaks) {
            if (samples.add(peak.sample())) {
                MangledNames.of(Column.SAMPLE, peak.sample(), table.isWorkbook(), peak::place)
                        .ifPresent(found -> batch.warn(found.on(peak.sample(), source.name())));
            }
            for (MangledNames.Found mangled : mangledByLine.getOrDefault(peak.line(), List.of())) {
                if (!mangled.name().equals(peak.sample()) && ids.add(List.of(peak.sample(), mangled.name()))) {
                    batch.warn(mangled.on(peak.sample(), source.name()));
                }
            }
        }
    }

    private void warnOfUnreadTimes(Batch.Builder batch) {
        if (!unreadTimeByLine.isEmpty()) {
            UnreadCollectionTimes times = new UnreadCollectionTimes();
            peaks.forEach(peak -> times.add(peak, unreadTimeByLine.getOrDefault(peak.line(), "")));
            times.warnings(source.name()).forEach(batch::warn);
        }
    }

    /** A column of results must not pass for nominal values. Empower's Amount is the nominal value on standards alone. */
    private void requireNominalValues(Batch.Builder batch) {
        Header header = table.header();
        int[] concs = header.places(column -> column == Column.CONC);
        if (concs.length > 0
                && !header.isNamed(concs[0])
                && ResultColumn.mayHead(header.row().text(concs[0]))
                && ResultColumn.isIn(peaks)) {
            throw header.row().error(concs[0], Text.of("table.results"));
        }
        String amount = header.row().text(table.place(Column.VENDOR_CONC));
        if (concs.length == 0
                && !header.has(Column.ADDED)
                && !header.isNamed(table.place(Column.VENDOR_CONC))
                && Heading.bareKey(amount).equals("amount")) {
            List<Peak> nominal =
                    peaks.stream().map(PeakRows::withAmountAsNominal).toList();
            if (!header.has(Column.ROLE) || ResultColumn.isIn(nominal)) {
                batch.note(Text.of("table.amountIsResult", source.name(), QuantException.quote(amount)));
            } else {
                Collections.copy(peaks, nominal);
            }
        }
    }

    private static Peak withAmountAsNominal(Peak peak) {
        Double amount = peak.number(Column.VENDOR_CONC);
        String unit = peak.unit() == null ? peak.units().get(Column.VENDOR_CONC) : peak.unit();
        return peak.role() != Role.STANDARD || amount == null || amount < 0
                ? peak
                : peak.toBuilder()
                        .conc(amount)
                        .unit(unit)
                        .set(Column.VENDOR_CONC, null)
                        .build();
    }

    /** People leave a cell empty to mean "as above"; read as the default, it would move the row to another series. */
    private void requireNamed(@Nullable Row row, Column column) {
        if (row != null) {
            throw row.error(Text.of("table.unnamed", column.key()));
        }
    }

    /** Returns the row's sample or analyte, which in a table of additions may be typed further up. */
    private String name(Row row, Column column) {
        String name = table.text(row, column);
        if (!name.isEmpty() || table.place(column) < 0 || added(row) == null) {
            return name;
        }
        return namesTypedOnce.computeIfAbsent(column, this::namesTypedOnce).getOrDefault(row.line(), "");
    }

    private Map<Integer, String> namesTypedOnce(Column column) {
        List<NamesTypedOnce.Portion> portions = table.dataRows().stream()
                .map(row -> new NamesTypedOnce.Portion(row, added(row)))
                .toList();
        return NamesTypedOnce.byLine(table, portions, column, column == sampleColumn ? Column.ANALYTE : sampleColumn);
    }

    /** Returns how much was added in a row, as an amount or a volume; null if it is no addition. */
    private @Nullable Double added(Row row) {
        if (!additions.levels().isEmpty()) {
            return 0.0;
        }
        for (Header.Compound compound : table.header().compounds()) {
            // The compounds of a row are one portion, so the first that has an addition speaks for them all.
            Double own = table.number(row, compound.place(Column.ADDED));
            if (own != null && role(row, own, true) == Role.ADDITION) {
                return own;
            }
        }
        Double amount = table.amount(row);
        if (role(row, amount, false) != Role.ADDITION) {
            return null;
        }
        return amount == null && table.value(row, Column.SPIKE_VOLUME) instanceof Double volume ? volume : amount;
    }

    private void addSeries(Row row) {
        String sample = name(row, sampleColumn);
        additions.requireOwnSeries(row, table, sample, name(row, Column.ANALYTE));
        Peak.Builder peak = describe(row, null, true).analyte(analyte(row));
        String unit = table.unit(row);
        if (!additions.unit().isEmpty()) {
            if (!unit.isEmpty() && !Units.same(unit, additions.unit())) {
                throw row.error(
                        table.place(Column.UNIT), Text.of("table.otherUnit", QuantException.quote(additions.unit())));
            }
            peak.unit(additions.unit());
        }
        String name = (sample + " " + table.text(row, Column.INJECTION)).strip();
        boolean empty = replicates.stream().allMatch(replicate -> replicate.isEmptyIn(row));
        for (int i = 0; i < replicates.size(); i++) {
            AdditionColumns.Level level = additions.levels().get(i);
            if (empty || !replicates.get(i).isEmptyIn(row)) {
                measure(
                        row,
                        peak.conc(level.added()).injection((name + " " + level.label()).strip()),
                        replicates.get(i));
            } else {
                emptyReplicates++;
            }
        }
    }

    private void add(Row row) {
        if (!additions.levels().isEmpty()) {
            addSeries(row);
            return;
        }
        Peak.Builder peak = describe(row, table.amount(row), false).analyte(analyte(row));
        String injection = table.text(row, Column.INJECTION);
        if (replicates.size() == 1) {
            measure(row, peak.injection(injection), replicates.get(0));
            return;
        }
        String name = injection.isEmpty() ? peak.build().sample() : injection;
        int injected = 0;
        for (Replicate replicate : replicates) {
            if (!replicate.isEmptyIn(row)) {
                measure(row, peak.injection(name + " #" + replicate.number), replicate);
                injected++;
            }
        }
        if (injected == 0) {
            measure(row, peak.injection(name + " #1"), replicates.get(0));
        } else {
            emptyReplicates += replicates.size() - injected;
        }
    }

    /** Each row is an injection, so rows of one sample that have no name of their own are numbered. */
    private void addCompounds(Row row) {
        namesAnalytes = true;
        String injection = table.text(row, Column.INJECTION);
        String sample = name(row, sampleColumn);
        if (injection.isEmpty() && !sample.isEmpty()) {
            int repeat = rowsOfSample.merge(sample, 1, Integer::sum);
            injection = repeat == 1 ? sample : sample + " #" + repeat;
        }
        for (Header.Compound compound : table.header().compounds()) {
            boolean added = !row.text(compound.place(Column.ADDED)).isEmpty();
            Column column = added ? Column.ADDED : Column.CONC;
            Double own = table.number(row, compound.place(column));
            Peak.Builder peak = describe(row, own == null ? table.amount(row) : own, added)
                    .injection(injection)
                    .analyte(compound.name())
                    .isInternalStandard(CompoundHeadings.isInternalStandard(compound.name()));
            String unit =
                    compound.units().getOrDefault(Column.CONC, compound.units().getOrDefault(Column.ADDED, ""));
            if (!unit.isEmpty()) {
                peak.unit(unit);
            }
            for (Column optional : List.of(
                    Column.CONFIRM_AREA, Column.VENDOR_CONC, Column.TAILING, Column.PLATES, Column.RESOLUTION)) {
                peak.set(optional, table.value(row, optional, compound.place(optional)));
            }
            int isArea = compound.places().getOrDefault(Column.IS_AREA, table.place(Column.IS_AREA));
            measure(
                    row,
                    peak,
                    new Replicate(
                            1,
                            compound.place(Column.AREA),
                            compound.place(Column.HEIGHT),
                            isArea,
                            compound.place(Column.RT)));
        }
    }

    private Peak.Builder describe(Row row, @Nullable Double amount, boolean added) {
        Role role = role(row, amount, added);
        String sample = name(row, sampleColumn);
        if (role == null || role == Role.ADDITION || role == Role.UNKNOWN) {
            namesSamples |= !sample.isEmpty();
            // An unknown of no patient, such as a pooled plasma, is known by its injection.
            boolean known = !sample.isEmpty()
                    || (sampleColumn == Column.PATIENT
                            && role != Role.ADDITION
                            && !table.text(row, Column.INJECTION).isEmpty());
            lacksSample = lacksSample == null && !known ? row : lacksSample;
        }
        Peak.Builder peak = Peak.builder(source.name(), row.line());
        for (Column column : plain) {
            peak.set(column, table.value(row, column));
        }
        noteDoubts(row);
        return peak.units(table.otherUnits())
                .sampleAfterFile(stem)
                .sample(sample)
                .role(role)
                .conc(amount)
                .unit(table.unit(row))
                .exclude(CellWords.reasonToExclude(table.text(row, Column.EXCLUDE)));
    }

    /** Keeps what will fall on the row's sample, whose name is not yet final. */
    private void noteDoubts(Row row) {
        String unreadTime = table.unreadCollectionTime(row);
        if (!unreadTime.isEmpty()) {
            unreadTimeByLine.put(row.line(), unreadTime);
        }
        List<MangledNames.Found> mangled = table.mangledIds(row);
        if (!mangled.isEmpty()) {
            mangledByLine.put(row.line(), mangled);
        }
    }

    /** A row with nothing but a level is left open: it is a standard if its level gets a concentration. */
    private @Nullable Role role(Row row, @Nullable Double amount, boolean added) {
        Role named = RoleWords.role(row, table.place(Column.ROLE));
        if (named != null) {
            return named;
        }
        if (table.place(Column.ADDED) >= 0
                && (table.place(Column.CONC) < 0 || table.number(row, Column.ADDED) != null)) {
            return Role.ADDITION;
        }
        if (added || table.isSpikedByVolume(row)) {
            return Role.ADDITION;
        }
        if (amount != null) {
            return Role.STANDARD;
        }
        return row.text(table.place(Column.LEVEL)).isEmpty() ? Role.UNKNOWN : null;
    }

    /** An empty cell beside a retention time is a peak that the method may name. */
    private @Nullable String analyte(Row row) {
        String analyte = name(row, Column.ANALYTE);
        if (!analyte.isEmpty()) {
            namesAnalytes = true;
            return analyte;
        }
        if (table.place(Column.ANALYTE) >= 0
                && !row.text(table.place(Column.RT)).isEmpty()) {
            return null;
        }
        lacksAnalyte = lacksAnalyte == null ? row : lacksAnalyte;
        return Column.ANALYTE.key();
    }

    private void measure(Row row, Peak.Builder peak, Replicate replicate) {
        InputLimit.ROWS.check(peaks.size() + 1L, source.name());
        peaks.add(peak.area(measured(row, replicate.area))
                .height(measured(row, replicate.height))
                .isArea(measured(row, replicate.isArea))
                .rt(measured(row, replicate.rt))
                .build());
    }

    private @Nullable Double measured(Row row, int place) {
        Double value = table.number(row, place);
        if (value != null
                && value < 0
                && CellWords.reasonToExclude(row.text(table.place(Column.EXCLUDE)))
                        .isEmpty()) {
            throw row.error(place, Text.of("table.negativePeak"));
        }
        return zeroIsNoPeak && value != null && value == 0 ? null : value;
    }
}
