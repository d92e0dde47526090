package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.RoleWords;

/**
 * A sheet of each level's concentrations: a row for each level and a column for each analyte, or the other way round, or
 * a row for each level of each analyte.
 */
final class LevelSheet {
    private static final Set<Column> COLUMNS =
            Set.of(Column.LEVEL, Column.ANALYTE, Column.CONC, Column.UNIT, Column.ROLE);
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.+?)\\s*(?:[(\\[]|, )(\\p{L}{1,5}/\\p{L}{1,5}\\d?|pp[mbt]|[mµμunp]M|%)[)\\]]?");

    private final Source source;
    private final Table table;
    private final Map<List<String>, Amount> amounts = new HashMap<>();
    private final Map<String, String> analytes = new LinkedHashMap<>();
    private final Batch remarks;

    private record Amount(
            Row row, double conc, String unit, @Nullable Role role) {}

    LevelSheet(Source source) {
        this.source = source;
        TableFinder.Candidate found =
                TableFinder.find(source, candidates(source), Text.of("sheet.injection"), Text.of("sheet.headings"));
        Map<Integer, Heading> headings = new TreeMap<>(found.headings());
        headings.values()
                .removeIf(heading ->
                        !COLUMNS.contains(heading.column()) || (heading.loose() && heading.column() == Column.CONC));
        if (headings.values().stream().noneMatch(heading -> heading.column() == Column.CONC)) {
            IntStream.range(0, found.row().size())
                    .filter(place -> !found.row().text(place).isEmpty() && holdsNumber(found, place))
                    .forEach(place ->
                            headings.putIfAbsent(place, titled(found.row().text(place))));
        }
        table = new Table(
                source, new TableFinder.Candidate(found.sheet(), found.row(), found.known(), true, headings), COLUMNS);
        remarks = table.forEachRow(null, this::read);
    }

    /** Returns whether a sheet with no injection column is meant as one of levels. */
    static boolean matches(Source source, Batch batch) {
        return candidates(source).stream()
                .filter(TableFinder.Candidate::complete)
                .limit(1)
                .map(found ->
                        found.headings().values().stream().map(Heading::column).toList())
                .anyMatch(columns -> !columns.contains(Column.SAMPLE)
                        && (columns.contains(Column.LEVEL)
                                || batch.peaks().stream().anyMatch(peak -> peak.text(Column.LEVEL) != null)));
    }

    private static List<TableFinder.Candidate> candidates(Source source) {
        return TableFinder.candidates(source, column -> column == Column.LEVEL || column == Column.ANALYTE);
    }

    private static boolean holdsNumber(TableFinder.Candidate found, int place) {
        return StreamSupport.stream(found.rows().spliterator(), false)
                .anyMatch(row -> CellWords.startsLikeNumber(row.text(place)));
    }

    private static Heading titled(String title) {
        Matcher parts = WITH_UNIT.matcher(title.replace('（', '(').replace('）', ')'));
        return parts.matches()
                ? new Heading(Column.CONC, false, 0, parts.group(2), parts.group(1))
                : new Heading(Column.CONC, false, 0, "", title);
    }

    private void read(Row row) {
        String level = table.text(row, Column.LEVEL);
        String analyte = table.text(row, Column.ANALYTE);
        boolean levelsInRows = table.place(Column.LEVEL) >= 0;
        if (levelsInRows ? level.isEmpty() : analyte.isEmpty()) {
            throw row.error(Text.of("table.unnamed", (levelsInRows ? Column.LEVEL : Column.ANALYTE).key()));
        }
        put(row, level, analyte, table.amount(row), "");
        for (Header.Compound column : table.header().compounds()) {
            put(
                    row,
                    levelsInRows ? level : column.name(),
                    levelsInRows ? column.name() : analyte,
                    table.number(row, column.place(Column.CONC)),
                    column.units().getOrDefault(Column.CONC, ""));
        }
    }

    private void put(Row row, String level, String analyte, @Nullable Double conc, String unit) {
        if (conc == null) {
            return;
        }
        // A number that no peak can hold is reported here, at the sheet's line rather than the export's.
        row.peak().conc(conc);
        Amount earlier = amounts.put(
                key(level, analyte),
                new Amount(
                        row,
                        conc,
                        unit.isEmpty() ? table.unit(row) : unit,
                        RoleWords.role(row, table.place(Column.ROLE))));
        if (earlier != null && earlier.conc != conc) {
            throw row.error(Text.of("levels.twice", earlier.row.line(), QuantException.quote(level)));
        }
        if (!analyte.isEmpty()) {
            analytes.put(analyte.toLowerCase(Locale.ROOT), QuantException.quote(analyte));
        }
    }

    private static List<String> key(String level, String analyte) {
        return List.of(level.toLowerCase(Locale.ROOT), analyte.toLowerCase(Locale.ROOT));
    }

    /** Returns the batch with its levels' concentrations. A row that says it is an unknown or a blank gets none. */
    Batch applyTo(Batch batch) {
        Map<String, String> absent = new LinkedHashMap<>(analytes);
        List<Peak> peaks = new ArrayList<>();
        boolean used = false;
        for (Peak peak : batch.peaks()) {
            String level = peak.text(Column.LEVEL);
            String analyte = Objects.requireNonNullElse(peak.analyte(), "");
            Amount amount =
                    level == null ? null : amounts.getOrDefault(key(level, analyte), amounts.get(key(level, "")));
            absent.remove(analyte.toLowerCase(Locale.ROOT));
            used |= amount != null;
            peaks.add(amount == null ? peak : apply(amount, peak));
        }
        if (!used) {
            List<String> levels = batch.peaks().stream()
                    .map(peak -> peak.text(Column.LEVEL))
                    .filter(Objects::nonNull)
                    .distinct()
                    .map(QuantException::quote)
                    .toList();
            throw source.error(
                    levels.isEmpty() ? Text.of("levels.none") : Text.of("levels.others", Messages.listed(levels)));
        }
        Batch.Builder result = Batch.builder().addAll(batch.withPeaks(peaks)).addAll(remarks);
        if (!absent.isEmpty()) {
            result.note(Text.of("levels.absent", source.name(), Messages.listed(absent.values())));
        }
        return result.build();
    }

    private static Peak apply(Amount amount, Peak peak) {
        Peak.Builder known = peak.toBuilder().conc(amount.conc);
        Role role = known.build().role();
        if (role == Role.UNKNOWN || role == Role.BLANK) {
            return peak;
        }
        if (!amount.unit.isEmpty() && peak.unit() != null && !Units.same(amount.unit, peak.unit())) {
            throw amount.row.error(Text.of(
                    "sheet.otherUnit",
                    QuantException.quote(amount.unit),
                    QuantException.quote(peak.unit()),
                    peak.place()));
        }
        return known.role(amount.role == null ? role : amount.role)
                .unit(amount.unit.isEmpty() ? peak.unit() : amount.unit)
                .build();
    }
}
