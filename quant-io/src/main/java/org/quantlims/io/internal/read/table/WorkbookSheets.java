package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.Workbook;

/** Reads a file's table with the other sheets of its workbook: more peaks, sample sheets, and those that are only noted. */
final class WorkbookSheets {
    private WorkbookSheets() {}

    /**
     * Reads the sheets of peaks, and applies the sample sheets beside them.
     *
     * @param found the headers of peak tables, the best first
     * @param only picks the one table of a file, or throws
     */
    static Batch read(
            Source source,
            List<TableFinder.Candidate> found,
            Supplier<TableFinder.Candidate> only,
            Function<TableFinder.Candidate, Batch> reader) {
        if (!Workbook.matches(source)) {
            return reader.apply(only.get());
        }
        List<Sheet> sheets = Sheet.all(source);
        Map<String, Batch> peaks = new LinkedHashMap<>();
        if ("all".equalsIgnoreCase(source.sheet())) {
            for (Sheet sheet : sheets) {
                found.stream()
                        .filter(table ->
                                table.sheet().name().equals(sheet.name()) && table.complete() && table.hasRows())
                        .findFirst()
                        .ifPresent(table -> peaks.put(sheet.name(), reader.apply(table)));
            }
        }
        if (peaks.isEmpty()) {
            TableFinder.Candidate table = only.get();
            peaks.put(table.sheet().name(), reader.apply(table));
        }
        Batch batch = peaks.size() == 1 ? peaks.values().iterator().next() : joined(source, peaks);
        Set<String> read = new HashSet<>(peaks.keySet());
        for (TableFinder.Candidate other :
                sheets.size() == read.size() ? List.<TableFinder.Candidate>of() : sampleSheets(source)) {
            if (read.add(other.sheet().name())) {
                batch = noted(
                        SampleSheet.read(source, other).applyTo(batch),
                        "sheets.applied",
                        source,
                        List.of(other.sheet()));
            }
        }
        return noted(
                batch,
                "sheets.notRead",
                source,
                Sheet.all(sheets.size() > 1 || source.sheet() == null ? source : source.withSheet(null)).stream()
                        .filter(sheet -> !read.contains(sheet.name()) && holdsNumbers(sheet))
                        .toList());
    }

    /** Returns the sheets that say something of samples or injections, and hold neither peaks nor results. */
    static List<TableFinder.Candidate> sampleSheets(Source source) {
        return TableFinder.candidates(source, column -> column == Column.INJECTION || column == Column.SAMPLE).stream()
                .filter(found -> found.complete() && describesSamples(found) && found.hasRows())
                .toList();
    }

    private static boolean describesSamples(TableFinder.Candidate found) {
        Set<Column> columns =
                found.headings().values().stream().map(Heading::column).collect(Collectors.toSet());
        // Concentrations with no roles are as likely the analyst's own results.
        boolean results = columns.contains(Column.VENDOR_CONC)
                || (columns.contains(Column.CONC) && !columns.contains(Column.ROLE));
        return !results
                && columns.stream().noneMatch(Heading::isResponse)
                && CompoundHeadings.of(found.row()).isEmpty()
                && columns.stream()
                        .anyMatch(column -> column.isInSheets()
                                && column != Column.UNIT
                                && (column != Column.SAMPLE || columns.contains(Column.INJECTION)));
    }

    private static boolean holdsNumbers(Sheet sheet) {
        return sheet.top().stream().anyMatch(Rows::holdsNumber);
    }

    private static Batch noted(Batch batch, String key, Source source, List<Sheet> sheets) {
        return sheets.isEmpty()
                ? batch
                : Batch.builder()
                        .addAll(batch)
                        .note(Text.of(
                                key,
                                source.name(),
                                Messages.listed(sheets.stream()
                                        .map(sheet -> QuantException.quote(sheet.name()))
                                        .toList())))
                        .build();
    }

    /** A sample whose name is on several sheets gets its sheet's name, and so does an injection. */
    private static Batch joined(Source source, Map<String, Batch> bySheet) {
        Set<String> samples = onSeveral(bySheet, Peak::sample);
        Set<String> injections = onSeveral(bySheet, Peak::injection);
        Batch.Builder all = Batch.builder();
        Map<String, String> sheetOfSample = new HashMap<>();
        bySheet.forEach((sheet, batch) -> {
            String suffix = " " + sheet.strip();
            List<Peak> peaks = new ArrayList<>();
            for (Peak peak : batch.peaks()) {
                String sample = peak.sample() + (samples.contains(peak.sample()) ? suffix : "");
                if (!sheetOfSample.computeIfAbsent(sample, any -> sheet).equals(sheet)) {
                    throw source.error(Text.of("sheets.sameName", QuantException.quote(sample)));
                }
                Peak.Builder renamed = peak.sampleNamed()
                        ? peak.toBuilder().sample(sample)
                        : peak.toBuilder().sampleAfterFile(sample);
                peaks.add(
                        (injections.contains(peak.injection()) ? renamed.injection(peak.injection() + suffix) : renamed)
                                .build());
            }
            all.addAll(batch.withPeaks(peaks));
            // A warning finds its sample by name, so it must follow.
            batch.warnings().stream()
                    .filter(warning -> samples.contains(warning.sample()))
                    .forEach(warning -> all.warn(new Batch.Warning(
                            warning.code(),
                            warning.file(),
                            warning.message(),
                            warning.sample() + suffix,
                            warning.analyte())));
        });
        return all.build();
    }

    private static Set<String> onSeveral(Map<String, Batch> bySheet, Function<Peak, @Nullable String> name) {
        Set<String> seen = new HashSet<>();
        Set<String> again = new HashSet<>();
        bySheet.values()
                .forEach(batch -> batch.peaks().stream()
                        .map(name)
                        .filter(Objects::nonNull)
                        .distinct()
                        .filter(one -> !seen.add(one))
                        .forEach(again::add));
        return again;
    }
}
