package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.workbook.Workbook;

/** Reads Quant's own table from CSV, TSV, XLSX or XLS. */
public final class TableReader implements BatchReader {
    @Override
    public String id() {
        return "table";
    }

    @Override
    public String description() {
        return "A peak table with named columns: CSV, TSV, XLSX or XLS";
    }

    /** Claims whatever is meant as a table, even a faulty one, so that reading it can say what is wrong. */
    @Override
    public Match detect(Source source) {
        if (Workbook.matches(source) || TableFinder.isEmpty(source)) {
            return Match.POSSIBLE;
        }
        String head = source.head().stripLeading();
        if (head.isEmpty() || head.startsWith("%PDF-") || "<{".indexOf(head.charAt(0)) >= 0) {
            return Match.NONE;
        }
        String name = source.name().toLowerCase(Locale.ROOT);
        if (name.endsWith(".csv") || name.endsWith(".tsv")) {
            return Match.POSSIBLE;
        }
        boolean header = candidates(source).stream().anyMatch(found -> found.complete() || found.known() > 1);
        return header ? Match.POSSIBLE : Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        List<TableFinder.Candidate> found = candidates(source);
        return WorkbookSheets.read(
                source,
                found,
                () -> TableFinder.find(source, found, Text.of("table.response"), Text.of("table.headings")),
                table -> new PeakRows(source, new Table(source, table, Set.of(Column.values())), false).read());
    }

    @Override
    public List<TablePreview> preview(Source source) {
        List<TableFinder.Candidate> found = new ArrayList<>(candidates(source));
        found.addAll(TableFinder.candidates(source, any -> true));
        return Previews.of(source, found, Set.of(Column.values()));
    }

    /** A table has a row for each peak, unless its only responses are those of named compounds. */
    private static List<TableFinder.Candidate> candidates(Source source) {
        List<TableFinder.Candidate> plain = TableFinder.candidates(source, Heading::isResponse);
        if ("all".equalsIgnoreCase(source.sheet()) && Workbook.matches(source)) {
            // Each sheet may have a layout of its own.
            Map<String, TableFinder.Candidate> bySheet = new LinkedHashMap<>();
            Stream.of(
                            plain.stream().filter(found -> found.complete() && !repeatsAResponse(found)),
                            TableFinder.ofCompounds(source).stream(),
                            plain.stream())
                    .flatMap(found -> found)
                    .forEach(found -> bySheet.putIfAbsent(found.sheet().name(), found));
            return List.copyOf(bySheet.values());
        }
        if (!plain.isEmpty() && plain.get(0).complete() && !repeatsAResponse(plain.get(0))) {
            return plain;
        }
        List<TableFinder.Candidate> wide = TableFinder.ofCompounds(source);
        return wide.isEmpty() ? plain : wide;
    }

    private static boolean repeatsAResponse(TableFinder.Candidate found) {
        List<Column> responses = found.headings().values().stream()
                .filter(heading -> Heading.isResponse(heading.column()) && !heading.loose() && heading.replicate() == 0)
                .map(Heading::column)
                .toList();
        return Set.copyOf(responses).size() < responses.size();
    }
}
