package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.io.internal.read.kit.HeaderText;
import org.quantlims.io.internal.write.csv.CsvCells;

/** Writes the sample sheet of an edit in the workbench. Unlike a {@link SheetTemplate}, it has only the cells that it is given. */
public final class SparseSheet {
    /** Second names of columns, for a method whose {@code input.columns} gives the first another meaning. */
    private static final Map<Column, String> SECOND_NAMES = Map.of(
            Column.INJECTION, "injection name",
            Column.SAMPLE, "sample name",
            Column.ANALYTE, "compound",
            Column.ROLE, "sample type",
            Column.CONC, "nominal concentration",
            Column.DILUTION, "dilution factor");

    private final boolean decimalComma;
    private final List<Map<Column, Object>> rows = new ArrayList<>();

    /** A peak, with what no row has said of it yet. */
    private record Unsaid(Peak peak, Map<Column, Object> values) {}

    private SparseSheet(boolean decimalComma) {
        this.decimalComma = decimalComma;
    }

    /** Returns CSV with a row for each injection, analyte or line that needs one. */
    public static String of(
            Batch read,
            List<Map<Column, Object>> values,
            Map<Column, String> units,
            Set<String> taken,
            boolean decimalComma) {
        SparseSheet sheet = new SparseSheet(decimalComma);
        List<String> names = InjectionNames.ofInjections(read);
        Map<String, List<Unsaid>> injections = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            injections
                    .computeIfAbsent(names.get(i), any -> new ArrayList<>())
                    .add(new Unsaid(read.peaks().get(i), new HashMap<>(values.get(i))));
        }
        Function<Peak, List<String>> withRows = InjectionNames.withRows(read);
        injections.forEach((name, peaks) -> {
            if (peaks.stream().allMatch(one -> one.values.isEmpty())) {
                return;
            }
            sheet.row(name, "", peaks);
            groups(peaks, peak -> requireNonNullElse(peak.analyte(), "")).forEach((analyte, own) -> {
                if (!analyte.isEmpty()) {
                    sheet.row(name, analyte, own);
                }
                groups(own, peak -> last(withRows.apply(peak))).forEach((line, one) -> sheet.row(line, analyte, one));
            });
        });
        if (sheet.rows.isEmpty()) {
            names.stream().limit(1).forEach(name -> sheet.rows.add(Map.of(Column.INJECTION, name)));
        }
        return sheet.csv(units, taken);
    }

    private static String last(List<String> names) {
        return names.get(names.size() - 1);
    }

    private static Map<String, List<Unsaid>> groups(List<Unsaid> peaks, Function<Peak, String> name) {
        return peaks.stream()
                .collect(Collectors.groupingBy(one -> name.apply(one.peak), LinkedHashMap::new, Collectors.toList()));
    }

    /** Says what holds for all of some peaks. */
    private void row(String name, String analyte, List<Unsaid> peaks) {
        Map<Column, Object> row = new HashMap<>(peaks.get(0).values);
        peaks.forEach(one -> row.entrySet().retainAll(one.values.entrySet()));
        if (!row.isEmpty()) {
            peaks.forEach(one -> one.values.keySet().removeAll(row.keySet()));
            row.put(Column.INJECTION, name);
            if (!analyte.isEmpty()) {
                row.put(Column.ANALYTE, analyte);
            }
            rows.add(row);
        }
    }

    private String csv(Map<Column, String> units, Set<String> taken) {
        List<Column> columns = Stream.of(Column.values())
                .filter(column -> column == Column.EXCLUDE || rows.stream().anyMatch(row -> row.containsKey(column)))
                .toList();
        String csv = line(columns.stream()
                        .map(column -> heading(column, taken)
                                + (units.containsKey(column) ? " (" + units.get(column) + ")" : "")))
                + rows.stream()
                        .map(row -> line(columns.stream().map(column -> row.getOrDefault(column, ""))))
                        .collect(Collectors.joining());
        // Excel takes a file without the mark to be in the local code page.
        return (csv.chars().anyMatch(c -> c > '~') ? "\uFEFF" : "") + csv;
    }

    private static String heading(Column column, Set<String> taken) {
        return taken.stream().map(HeaderText::key).anyMatch(HeaderText.key(column.key())::equals)
                ? SECOND_NAMES.getOrDefault(column, column.key())
                : column.key();
    }

    private String line(Stream<?> cells) {
        return cells.map(this::cell).collect(Collectors.joining(decimalComma ? ";" : ",", "", "\n"));
    }

    private String cell(Object value) {
        if (value instanceof Double number) {
            return CsvCells.number(number).replace('.', decimalComma ? ',' : '.');
        }
        return value instanceof Role role ? role.key() : CsvCells.text(value.toString());
    }
}
