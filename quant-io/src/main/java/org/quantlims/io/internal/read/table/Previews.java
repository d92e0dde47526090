package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Shows the top of a file's tables, whether or not they can be read. */
final class Previews {
    private static final int ROWS = 10;

    private Previews() {}

    /** Takes the headers that were found, the best first. A sheet with none shows its widest row as the header. */
    static List<TablePreview> of(Source source, List<TableFinder.Candidate> found, Set<Column> wanted) {
        List<TablePreview> tables = new ArrayList<>();
        for (Sheet sheet : Sheet.all(source)) {
            TableFinder.Candidate known = found.stream()
                    .filter(table -> table.sheet().name().equals(sheet.name()))
                    .findFirst()
                    .orElse(null);
            if (known != null) {
                tables.add(of(source, known.sheet(), known.row(), meanings(known, wanted)));
            } else {
                sheet.top().stream()
                        .max(Comparator.comparingLong(row -> Rows.filled(row).count()))
                        .ifPresent(row -> tables.add(of(source, sheet, row, Map.of())));
            }
            if (sheet.isText()) {
                break;
            }
        }
        return tables;
    }

    private static Map<Integer, Column> meanings(TableFinder.Candidate found, Set<Column> wanted) {
        Map<Integer, Column> meanings = new HashMap<>();
        try {
            Header header = new Header(
                    found.row(),
                    new DoubtfulHeadings(found.row(), found.rows(), found.headings()).settled(wanted),
                    wanted);
            IntStream.of(header.places(any -> true))
                    .forEach(place -> meanings.compute(place, (same, none) -> header.meaning(place)));
        } catch (QuantException refused) {
            // Reading says what is wrong. Here the guesses that clash are what the user needs to see.
            found.headings().forEach((place, heading) -> meanings.put(place, heading.column()));
        }
        return meanings;
    }

    private static TablePreview of(Source source, Sheet sheet, Row header, Map<Integer, Column> meanings) {
        NamedColumns named = new NamedColumns(header);
        return new TablePreview(
                source.name(),
                sheet.isText() ? null : sheet.name(),
                IntStream.range(0, header.size())
                        .mapToObj(place -> new TablePreview.Header(
                                header.text(place),
                                named.ignores(place) ? null : meanings.get(place),
                                named.key(place),
                                named.ignores(place)))
                        .toList(),
                sheet.top().stream()
                        .filter(row -> row.line() > header.line())
                        .limit(ROWS)
                        .map(row -> IntStream.range(0, header.size())
                                .mapToObj(row::text)
                                .toList())
                        .toList());
    }
}
