package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.HeaderSearch;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.Workbook;

/** Finds the header of a table among a file's sheets, delimiters and title rows. */
final class TableFinder {

    /**
     * The row of a sheet that is most like a header.
     *
     * @param known how many columns it names
     * @param complete whether the required one is among them
     * @param headings the row's headings by their places
     */
    record Candidate(Sheet sheet, Row row, int known, boolean complete, Map<Integer, Heading> headings) {
        /** Returns the rows under the header that are not blank. */
        Iterable<Row> rows() {
            return sheet.below(row.line());
        }

        boolean hasRows() {
            return rows().iterator().hasNext();
        }

        int score() {
            return complete ? known + Column.values().length : known;
        }
    }

    private TableFinder() {}

    /** Returns the best row of each sheet, the best first. Sheets in which no row names a column are left out. */
    static List<Candidate> candidates(Source source, Predicate<Column> required) {
        List<Candidate> found = new ArrayList<>();
        for (Sheet sheet : Sheet.all(source)) {
            Candidate best = best(source, sheet, required);
            if (best != null) {
                found.add(best);
            }
        }
        // Between two readings of a lone column, take the one that leaves decimal commas whole.
        found.sort(Comparator.comparingInt((Candidate c) -> -c.score())
                .thenComparing(c -> c.row.size() == 1 && c.sheet.delimiter() == ','));
        return found;
    }

    /** Returns the first row that is surely a header; failing that, the one that is most like one. */
    private static @Nullable Candidate best(Source source, Sheet sheet, Predicate<Column> required) {
        List<Candidate> doubtful = new ArrayList<>();
        Candidate sure = HeaderSearch.first(source, sheet, Sheet.TOP_ROWS, (row, next) -> {
            Candidate additions = required.test(Column.AREA) ? ofAdditions(sheet, row, next) : null;
            if (additions != null) {
                return additions;
            }
            Candidate candidate = candidate(sheet, row, Header.headings(row), required);
            doubtful.add(candidate);
            return candidate.complete && candidate.known > 1 ? candidate : null;
        });
        return sure != null
                ? sure
                : doubtful.stream()
                        .filter(candidate -> candidate.known > 0)
                        .max(Comparator.comparingInt(Candidate::score))
                        .orElse(null);
    }

    /** Returns the header of additions across columns that starts at a row, or null. */
    private static @Nullable Candidate ofAdditions(Sheet sheet, Row first, Row next) {
        Row row = first;
        Map<Integer, Heading> headings = AdditionColumns.headings(row);
        if (headings.isEmpty() && !next.isBlank()) {
            headings = AdditionColumns.headingsUnder(Header.headings(row), next);
            row = next;
        }
        // Such headers stand for two columns: the addition and the response.
        int known = candidate(sheet, row, headings, Heading::isResponse).known + 1;
        return headings.isEmpty() ? null : new Candidate(sheet, row, known, true, headings);
    }

    private static Candidate candidate(
            Sheet sheet, Row row, Map<Integer, Heading> headings, Predicate<Column> required) {
        Set<List<?>> columns = new HashSet<>();
        boolean complete = false;
        for (Heading heading : headings.values()) {
            // Words such as "batch" and "patient" are as common in a title as in a header.
            boolean telling = !Heading.isOptional(heading.column()) || required.test(heading.column());
            if (telling && (!heading.loose() || (row.size() > 1 && !Rows.holdsNumber(row)))) {
                columns.add(List.of(heading.column(), heading.compound()));
                complete |= required.test(heading.column());
            }
        }
        return new Candidate(sheet, row, columns.size(), complete, headings);
    }

    /** Returns the headers that give compounds columns of their own, the best first, and at most one for each sheet. */
    static List<Candidate> ofCompounds(Source source) {
        return Sheet.all(source).stream()
                .flatMap(sheet -> Stream.ofNullable(HeaderSearch.<Candidate>first(
                        source, sheet, Sheet.TOP_ROWS, (row, next) -> ofCompounds(sheet, row, next))))
                .sorted(Comparator.comparingInt(found -> -found.known))
                .toList();
    }

    /** A compound's name stands in its columns' headers, or in the row above them. */
    private static @Nullable Candidate ofCompounds(Sheet sheet, Row row, Row next) {
        Candidate found = candidate(sheet, row, CompoundHeadings.of(row), Heading::isResponse);
        if (found.known <= 1 && !next.isBlank() && CompoundHeadings.of(next).isEmpty()) {
            found = candidate(sheet, next, CompoundsAbove.headings(sheet, row, next), Heading::isResponse);
        }
        return found.known > 1 ? found : null;
    }

    /**
     * Returns the one table of a file.
     *
     * @param found the candidates, the best first
     * @param missing how a message names the columns of which it must have one
     * @param remedy what to do if it has none
     */
    static Candidate find(Source source, List<Candidate> found, Message missing, Message remedy) {
        if (found.isEmpty() || !found.get(0).complete) {
            Row header = found.isEmpty() ? firstRow(source) : found.get(0).row;
            if (AdditionColumns.mayHaveLostItsSigns(header)) {
                throw header.error(Text.of("layout.bareNumbers"));
            }
        }
        if (found.isEmpty()) {
            throw firstRow(source).error(Text.of("table.noHeader", missing, remedy));
        }
        Candidate best = found.get(0);
        if (!best.complete) {
            // A fault that stopped the search for the header is the likelier cause.
            best.sheet.rows().forEach(row -> {});
            throw best.row.error(Text.of("table.headerLacks", missing, shown(best.row), remedy));
        }
        for (Candidate other : found.subList(1, found.size())) {
            if (!other.sheet.isText() && other.complete && other.known >= Math.min(best.known, 2) && other.hasRows()) {
                if (!best.hasRows()) {
                    best = other;
                    continue;
                }
                throw source.error(Text.of(
                        "table.twoSheets",
                        QuantException.quote(best.sheet.name()),
                        QuantException.quote(other.sheet.name())));
            }
        }
        return best;
    }

    /** Returns the first row that is not blank, or throws what keeps the file from having one. */
    static Row firstRow(Source source) {
        List<Sheet> sheets = Sheet.all(source);
        if (sheets.isEmpty() && !isEmpty(source) && !Workbook.matches(source)) {
            throw source.error(Text.of("table.notText"));
        }
        for (Sheet sheet : sheets) {
            Iterator<Row> rows = sheet.below(0).iterator();
            if (rows.hasNext()) {
                return rows.next();
            }
            if (sheet.isText()) {
                break;
            }
        }
        throw source.error(Text.of("table.empty"));
    }

    /** Returns whether a file holds nothing but a byte-order mark and space. */
    static boolean isEmpty(Source source) {
        String head = source.head();
        return head.isBlank() && (!head.isEmpty() || source.bytes().limit() <= 3);
    }

    static Message shown(Row header) {
        return Messages.listed(Rows.filled(header)
                .mapToObj(header::text)
                .map(QuantException::quote)
                .toList());
    }
}
