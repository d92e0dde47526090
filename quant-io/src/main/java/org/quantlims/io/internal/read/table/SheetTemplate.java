package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;
import org.quantlims.io.internal.write.csv.CsvCells;

/** Writes a batch's sample sheet for the analyst to fill in. As written, it changes nothing. */
public final class SheetTemplate {
    private static final List<Column> COLUMNS =
            List.of(Column.INJECTION, Column.SAMPLE, Column.ROLE, Column.CONC, Column.DILUTION, Column.EXCLUDE);

    private final boolean decimalComma;
    private final StringBuilder csv = new StringBuilder();

    private SheetTemplate(boolean decimalComma) {
        this.decimalComma = decimalComma;
    }

    /** Returns CSV with a row for each injection. With decimal commas, semicolons part its cells. */
    public static String of(Batch batch, boolean decimalComma) {
        Map<String, List<Peak>> byName = new HashMap<>();
        Map<List<?>, List<Peak>> byInjection = new LinkedHashMap<>();
        for (Peak peak : batch.peaks()) {
            SheetNames.of(peak).stream()
                    .map(SheetNames::unguarded)
                    .distinct()
                    .forEach(name ->
                            byName.computeIfAbsent(name, n -> new ArrayList<>()).add(peak));
            byInjection
                    .computeIfAbsent(
                            Arrays.asList(peak.file(), peak.sample(), peak.injection()), k -> new ArrayList<>())
                    .add(peak);
        }
        Set<String> keys = new LinkedHashSet<>();
        for (List<Peak> injection : byInjection.values()) {
            List<String> names = SheetNames.of(injection.get(0)).stream()
                    .filter(name -> !name.isEmpty() && !SpreadsheetCells.isError(name))
                    .toList();
            keys.add(names.stream()
                    .filter(name -> requireNonNull(byName.get(SheetNames.unguarded(name)))
                                    .size()
                            == injection.size())
                    .findFirst()
                    .orElse(names.get(0)));
        }
        SheetTemplate sheet = new SheetTemplate(decimalComma);
        sheet.line(COLUMNS.stream().map(Column::key).toList());
        keys.forEach(key -> sheet.row(key, requireNonNull(byName.get(SheetNames.unguarded(key)))));
        // Excel takes a file without the mark to be in the local code page.
        return (sheet.csv.chars().anyMatch(c -> c > '~') ? "\uFEFF" : "") + sheet.csv;
    }

    private void row(String key, List<Peak> peaks) {
        line(List.of(
                CsvCells.text(key),
                shared(peaks, peak -> peak.sampleNamed() ? text(peak.sample()) : ""),
                shared(peaks, peak -> peak.role().key()),
                shared(peaks, peak -> peak.role() == Role.UNKNOWN ? "" : number(peak.conc())),
                shared(peaks, peak -> number(peak.dilution())),
                shared(
                        peaks,
                        peak -> peak.exclude() != null
                                        && Words.reasonToExclude(peak.exclude()).equals(peak.exclude())
                                ? text(peak.exclude())
                                : "")));
    }

    /** A cell is filled only with what holds for all the peaks that its row names. */
    private static String shared(List<Peak> peaks, Function<Peak, String> cell) {
        String first = cell.apply(peaks.get(0));
        return peaks.stream().map(cell).allMatch(first::equals) ? first : "";
    }

    /** Text that would not read back the same is left out, so that the export's own stays. */
    private static String text(String text) {
        return text.equals(text.strip())
                        && !SpreadsheetCells.isError(text)
                        && SheetNames.unguarded(text).equals(text)
                ? CsvCells.text(text)
                : "";
    }

    private String number(@Nullable Double value) {
        return CsvCells.number(value).replace('.', decimalComma ? ',' : '.');
    }

    private void line(List<String> cells) {
        csv.append(String.join(decimalComma ? ";" : ",", cells)).append('\n');
    }
}
