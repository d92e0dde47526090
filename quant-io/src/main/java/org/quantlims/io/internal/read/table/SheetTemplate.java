package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;
import org.quantlims.io.internal.write.csv.CsvCells;

/** Writes a batch's sample sheet for the analyst to fill in. */
public final class SheetTemplate {
    private static final List<Column> ALWAYS =
            List.of(Column.SAMPLE, Column.ROLE, Column.CONC, Column.DILUTION, Column.EXCLUDE);

    private final boolean decimalComma;
    private final List<Column> columns = new ArrayList<>(ALWAYS);
    private final List<List<String>> rows = new ArrayList<>();

    /** A peak as its file has it, and as the sheet is to leave it. */
    private record Change(Peak read, Peak wanted) {
        boolean touches(Column column) {
            return !Objects.equals(read.get(column), wanted.get(column));
        }
    }

    private SheetTemplate(boolean decimalComma) {
        this.decimalComma = decimalComma;
    }

    /**
     * Returns CSV that makes the one batch of the other, which has the same peaks in the same order. It has a row for each
     * injection, and one for each analyte that needs its own. With decimal commas, semicolons part its cells.
     */
    public static String of(Batch read, Batch wanted, boolean decimalComma) {
        SheetTemplate sheet = new SheetTemplate(decimalComma);
        Map<String, List<Change>> byName = new HashMap<>();
        Function<Peak, List<String>> names = InjectionNames.withRows(read);
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < read.peaks().size(); i++) {
            Peak peak = read.peaks().get(i);
            Change change = new Change(peak, wanted.peaks().get(i));
            names.apply(peak).stream()
                    .map(InjectionNames::unguarded)
                    .distinct()
                    .forEach(name ->
                            byName.computeIfAbsent(name, n -> new ArrayList<>()).add(change));
            changes.add(change);
        }
        Stream.of(Column.values())
                .filter(column -> column.isInSheets()
                        && !ALWAYS.contains(column)
                        && changes.stream().anyMatch(change -> change.touches(column)))
                .forEach(sheet.columns::add);
        Set<String> keys = new LinkedHashSet<>(InjectionNames.ofInjections(read));
        keys.forEach(key -> sheet.injection(key, requireNonNull(byName.get(InjectionNames.unguarded(key)))));
        return sheet.csv();
    }

    private void injection(String key, List<Change> peaks) {
        List<String> common =
                columns.stream().map(column -> shared(peaks, column)).toList();
        row(key, "", common);
        Set<Column> open = IntStream.range(0, columns.size())
                .filter(i -> common.get(i).isEmpty())
                .mapToObj(columns::get)
                .filter(column -> peaks.stream().anyMatch(change -> change.touches(column)))
                .collect(Collectors.toSet());
        Map<String, List<Change>> byAnalyte = new LinkedHashMap<>();
        peaks.stream()
                .filter(change -> !open.isEmpty() && change.read.analyte() != null)
                .forEach(change -> byAnalyte
                        .computeIfAbsent(requireNonNull(change.read.analyte()), any -> new ArrayList<>())
                        .add(change));
        byAnalyte.forEach((analyte, own) -> {
            List<String> cells = columns.stream()
                    .map(column -> open.contains(column) && own.stream().anyMatch(change -> change.touches(column))
                            ? shared(own, column)
                            : "")
                    .toList();
            if (!cells.stream().allMatch(String::isEmpty)) {
                row(key, analyte, cells);
            }
        });
    }

    private void row(String key, String analyte, List<String> cells) {
        rows.add(Stream.concat(Stream.of(CsvCells.text(key), CsvCells.text(analyte)), cells.stream())
                .toList());
    }

    /** A cell is filled only with what holds for all the peaks that its row names. */
    private String shared(List<Change> peaks, Column column) {
        String first = cell(peaks.get(0), column);
        return peaks.stream().allMatch(change -> cell(change, column).equals(first)) ? first : "";
    }

    private String cell(Change change, Column column) {
        Peak peak = change.wanted;
        Object value = peak.get(column);
        if (value == null) {
            return column == Column.EXCLUDE && change.touches(column) ? "no" : "";
        }
        return switch (column) {
            case SAMPLE -> peak.sampleNamed() ? text(peak.sample()) : "";
            case ROLE -> isLeftToMethod(change) ? "" : peak.role().key();
            case CONC -> peak.role() == Role.UNKNOWN ? "" : number(peak.conc());
            case EXCLUDE -> CellWords.reasonToExclude(value.toString()).equals(value) ? text(value.toString()) : "";
            default -> value instanceof Double number ? number(number) : text(value.toString());
        };
    }

    /** Exports call a sample whatever nobody gave a type. Written in the sheet, that would overrule the key roles. */
    private static boolean isLeftToMethod(Change change) {
        return change.wanted.role() == Role.UNKNOWN
                && !change.wanted.roleSettled()
                && !change.touches(Column.ROLE)
                && !change.touches(Column.LEVEL)
                // Alone in its row, such a name would read as a remark.
                && InjectionNames.of(change.read).stream().noneMatch(name -> name.startsWith("# "));
    }

    /** Text that would not read back the same is left out, so that the export's own stays. */
    private static String text(String text) {
        return text.equals(text.strip())
                        && !SpreadsheetCells.isError(text)
                        && InjectionNames.unguarded(text).equals(text)
                ? CsvCells.text(text)
                : "";
    }

    private String number(@Nullable Double value) {
        return CsvCells.number(value).replace('.', decimalComma ? ',' : '.');
    }

    private String csv() {
        boolean analytes = rows.stream().anyMatch(row -> !row.get(1).isEmpty());
        List<String> header = Stream.concat(Stream.of(Column.INJECTION, Column.ANALYTE), columns.stream())
                .map(Column::key)
                .toList();
        String csv = Stream.concat(Stream.of(header), rows.stream())
                .map(row -> IntStream.range(0, row.size())
                        .filter(place -> place != 1 || analytes)
                        .mapToObj(row::get)
                        .collect(Collectors.joining(decimalComma ? ";" : ",", "", "\n")))
                .collect(Collectors.joining());
        // Excel takes a file without the mark to be in the local code page.
        return (csv.chars().anyMatch(c -> c > '~') ? "\uFEFF" : "") + csv;
    }
}
