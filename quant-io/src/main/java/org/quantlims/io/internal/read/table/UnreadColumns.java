package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;

/** Finds the columns of unknown meaning whose cells suggest that they matter. */
final class UnreadColumns {
    /** The keys of headings that count replicates, or say where a vial stood. */
    private static final Pattern REPLICATE_OR_VIAL = Pattern.compile("(?:no|номер)?"
            + "(?:rep|repl|replicates?|replication|repeat|repetition|duplicate|parallel|run|inj|injection|vials?|well"
            + "|pos|position|повтор|повтора|повторность|повторности|параллель|параллели|параллельная|реплика|ввода"
            + "|виала|виалы|флакон|флакона|лунка|лунки|позиция|позиции)(?:no|nr|num|number|id|pos|position|виалы)?");

    /** A number, perhaps with a unit, or a dilution such as 1:10 or x10. */
    private static final Pattern NUMBER = Pattern.compile(
            "[-+−x×]?[.,]?\\d[\\d\\h]{0,20}(?:[.,]\\d{1,20})?(?:[eE][-+]?\\d{1,3})?\\h?[%×\\p{L}/]{0,6}|1\\h?[:/]\\h?\\d{1,6}");

    private static final int FEWEST_IN_GROUP = 2;

    private final String file;
    private final Row header;
    private final List<Integer> places;

    UnreadColumns(String file, Row header, List<Integer> unread) {
        this.file = file;
        this.header = header;
        this.places = unread.stream()
                .filter(place -> !REPLICATE_OR_VIAL
                        .matcher(Heading.bareKey(header.text(place)))
                        .matches())
                .toList();
    }

    /** A sheet is written for Quant, so each column that holds mostly numbers is a doubt on all results. */
    List<Batch.Warning> holdingNumbers(List<Row> rows) {
        return places.stream()
                .filter(place -> holdsNumbers(rows, place))
                .map(place ->
                        new Batch.Warning("COLUMN_NOT_READ", null, Text.of("sheet.numbersNotRead", file, name(place))))
                .toList();
    }

    /** Warns of each sample with a result whose rows a column parts into groups, which may be different samples. */
    List<Batch.Warning> partingResults(List<Peak> peaks, Iterable<Row> rows) {
        Collection<List<Peak>> results = places.isEmpty() ? List.of() : resultsThatCouldPart(peaks);
        if (results.isEmpty()) {
            return List.of();
        }
        Map<Integer, List<String>> cellsByLine = new HashMap<>();
        rows.forEach(row ->
                cellsByLine.put(row.line(), places.stream().map(row::text).toList()));
        List<Batch.Warning> warnings = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            int column = i;
            Message message = Text.of("table.columnPartsRows", file, name(places.get(column)));
            Set<String> samples = new HashSet<>();
            for (List<Peak> result : results) {
                List<String> cells = result.stream()
                        .map(peak ->
                                requireNonNull(cellsByLine.get(peak.line())).get(column))
                        .toList();
                String sample = result.get(0).sample();
                if (parts(result, cells) && samples.add(sample)) {
                    warnings.add(new Batch.Warning("COLUMN_NOT_READ", file, message, sample, null));
                }
            }
        }
        return warnings;
    }

    private static boolean holdsNumbers(List<Row> rows, int place) {
        List<String> cells = rows.stream()
                .map(row -> row.text(place))
                .filter(cell -> !cell.isEmpty() && !CellWords.isNoValue(cell))
                .toList();
        long numbers = cells.stream().filter(NUMBER.asMatchPredicate()).count();
        return numbers > 0 && 2 * numbers >= cells.size();
    }

    private static Collection<List<Peak>> resultsThatCouldPart(List<Peak> peaks) {
        Map<List<?>, List<Peak>> results = new LinkedHashMap<>();
        for (Peak peak : peaks) {
            boolean unknown = peak.role() == Role.UNKNOWN;
            if ((unknown || peak.role() == Role.ADDITION)
                    && peak.analyte() != null
                    && peak.exclude() == null
                    && !peak.isInternalStandard()) {
                double dilution = unknown ? Objects.requireNonNullElse(peak.dilution(), 1.0) : 1;
                results.computeIfAbsent(
                                Arrays.asList(peak.sample(), peak.analyte(), peak.channel(), peak.role(), dilution),
                                any -> new ArrayList<>(1))
                        .add(peak);
            }
        }
        results.values().removeIf(rows -> rows.size() < 2 * FEWEST_IN_GROUP);
        return results.values();
    }

    private static boolean parts(List<Peak> result, List<String> cells) {
        boolean series = result.get(0).role() == Role.ADDITION;
        boolean fillsDown = series && isFilledOnlyAtFirstLevel(result, cells);
        Map<String, List<Peak>> groups = new HashMap<>();
        String value = "";
        for (int i = 0; i < cells.size(); i++) {
            value = fillsDown && cells.get(i).isEmpty() ? value : cells.get(i);
            groups.computeIfAbsent(value, any -> new ArrayList<>()).add(result.get(i));
        }
        groups.remove("");
        return groups.size() > 1
                && groups.values().stream().allMatch(group -> group.size() >= FEWEST_IN_GROUP)
                && !(series && onlyNamesLevels(groups.values()));
    }

    /** People write a name once, where its series begins. */
    private static boolean isFilledOnlyAtFirstLevel(List<Peak> series, List<String> cells) {
        for (int i = 0; i < cells.size(); i++) {
            if (!cells.get(i).isEmpty() && !level(series.get(i)).equals(level(series.get(0)))) {
                return false;
            }
        }
        return true;
    }

    /** A group at one level of addition cannot be a series of its own. */
    private static boolean onlyNamesLevels(Collection<List<Peak>> groups) {
        return groups.stream()
                .allMatch(group ->
                        group.stream().map(UnreadColumns::level).distinct().count() == 1);
    }

    private static List<?> level(Peak peak) {
        return Arrays.asList(peak.conc(), peak.text(Column.LEVEL), peak.number(Column.SPIKE_VOLUME));
    }

    private Message name(int place) {
        String heading = header.text(place);
        return heading.isEmpty()
                ? Text.of("table.columnNumbered", place + 1)
                : Text.of("table.columnHeaded", QuantException.quote(heading));
    }
}
