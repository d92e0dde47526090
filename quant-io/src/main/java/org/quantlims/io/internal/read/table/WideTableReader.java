package org.quantlims.io.internal.read.table;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Reads a table of areas with a row for each injection, and a column headed by each compound's bare name. */
public final class WideTableReader implements BatchReader {
    /** What people record of a sample in numbers. */
    private static final Pattern SAMPLE_DATA = Pattern.compile(
            "(?iu)#|№|n|(?:.*[ _.-])?(?:id|no|nr|number|index|order|position|pos|date|time|timestamp|volume|weight|factor|group)\\.?|(?-i:.*[a-z](?:I[Dd]|No|Number|Index|Order|Position|Date|Time|TimeStamp))"
                    + "|(?:vial|well|rack|tray|run|line|row|seq|sequence|rep|replicate|day|week|hour|year|age|sex|dose|subject|class|label|notes?|comments?|remarks?|mass|bmi|ph|total|sum|номер|виала|дата|время|возраст|масса|группа|сумма)(?: ?[#(\\[,].*)?");

    @Override
    public String id() {
        return "wide-table";
    }

    @Override
    public String description() {
        return "Areas with a row for each injection and a column for each compound; only with --reader";
    }

    /** Nothing in such a table says whether its numbers are areas or amounts, so the user must. */
    @Override
    public Match detect(Source source) {
        return Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        List<TableFinder.Candidate> found = candidates(source);
        return WorkbookSheets.read(
                source,
                found,
                () -> TableFinder.find(source, found, Text.of("wide.compounds"), Text.of("wide.headings")),
                table -> new PeakRows(source, new Table(source, table, Set.of(Column.values())), true).read());
    }

    @Override
    public List<TablePreview> preview(Source source) {
        try {
            return Previews.of(source, candidates(source), Set.of(Column.values()));
        } catch (QuantException notWide) {
            return new TableReader().preview(source);
        }
    }

    private static List<TableFinder.Candidate> candidates(Source source) {
        List<TableFinder.Candidate> found = TableFinder.ofCompounds(source);
        if (found.isEmpty()) {
            found = Sheet.all(source).stream()
                    .flatMap(sheet -> Stream.ofNullable(header(sheet)))
                    .sorted(Comparator.comparingInt(header -> -header.known()))
                    .toList();
        }
        return found;
    }

    /** The header is the first row that has a title over most of the next row's cells. */
    private static TableFinder.@Nullable Candidate header(Sheet sheet) {
        List<Row> top = sheet.top();
        for (int i = 0; i + 1 < top.size(); i++) {
            Row row = top.get(i);
            Row next = top.get(i + 1);
            long titles = Rows.filled(row).filter(place -> place > 0).count();
            if (titles > 0
                    && 2 * titles >= Rows.filled(next).count()
                    && Rows.filled(next)
                            .anyMatch(place -> isNumber(next.text(place)) || CellWords.isNoValue(next.text(place)))) {
                Map<Integer, Heading> headings = headings(row, sheet.below(row.line()));
                if (Rows.filled(row).filter(place -> place > 0).allMatch(place -> isNumber(row.text(place)))) {
                    return null;
                }
                boolean any = headings.values().stream()
                        .anyMatch(heading -> !heading.compound().isEmpty());
                return new TableFinder.Candidate(sheet, row, any ? headings.size() : 0, any, headings);
            }
        }
        return null;
    }

    private static Map<Integer, Heading> headings(Row header, Iterable<Row> rows) {
        Map<Integer, Heading> headings = new TreeMap<>(Header.headings(header));
        // Here a heading of one letter, such as C or S, is an element, and not a concentration or an area.
        headings.keySet().removeIf(place -> header.text(place).length() == 1);
        headings.forEach((place, heading) -> {
            if (heading.column() == Column.ANALYTE || (Heading.isResponse(heading.column()) && !heading.loose())) {
                throw header.error(place, Text.of("wide.long"));
            }
        });
        headings.values().removeIf(heading -> Heading.isResponse(heading.column()));
        if (!headings.containsKey(0)
                && headings.values().stream().noneMatch(heading -> heading.column() == Column.SAMPLE)) {
            headings.put(0, new Heading(Column.SAMPLE, false, 0, ""));
        }
        int[] numbersOverText = new int[header.size()];
        for (Row row : rows) {
            Rows.filled(row)
                    .filter(place -> place < header.size() && !CellWords.isNoValue(row.text(place)))
                    .forEach(place -> numbersOverText[place] += isNumber(row.text(place)) ? 1 : -1);
        }
        Rows.filled(header)
                .filter(place -> place > 0
                        && numbersOverText[place] >= 0
                        && !SAMPLE_DATA.matcher(header.text(place)).matches())
                .forEach(place -> headings.putIfAbsent(
                        place, new Heading(Column.AREA, false, 0, "", CompoundHeadings.name(header.text(place)))));
        return headings;
    }

    private static boolean isNumber(String text) {
        return CellWords.startsLikeNumber(text)
                && text.chars()
                        .noneMatch(c ->
                                c == ':' || c == '/' || c == '_' || (Character.isLetter(c) && c != 'e' && c != 'E'))
                && !text.matches(".*\\d-\\d.*");
    }
}
