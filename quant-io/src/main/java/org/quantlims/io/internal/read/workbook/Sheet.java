package org.quantlims.io.internal.read.workbook;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/**
 * A visible sheet of a workbook, or a text file split at one delimiter.
 *
 * @param name the sheet's name; empty for text
 * @param delimiter the delimiter of text; {@link #CELLS} for a workbook
 * @param rows the rows, which can be iterated many times; blank ones may be absent
 * @param merges the merged cells
 * @param hiddenLines the lines of the rows that the spreadsheet does not show
 */
public record Sheet(String name, char delimiter, Iterable<Row> rows, Merges merges, Set<Integer> hiddenLines) {
    public static final char CELLS = 0;

    public static final int TOP_ROWS = 100;
    private static final Pattern SEP_LINE = Pattern.compile("\"?sep=(.)\"?[,;\\t ]*[\\r\\n]", Pattern.CASE_INSENSITIVE);

    /**
     * Returns a workbook's sheets, or a text split at each delimiter that its start holds, the most frequent first.
     * Any other file has none.
     *
     * @throws QuantException if a workbook is damaged, locked or past a limit
     */
    public static List<Sheet> all(Source source) {
        if (Workbook.matches(source)) {
            return Workbook.sheets(source);
        }
        String head = source.head();
        if (head.isEmpty()) {
            return List.of();
        }
        Matcher sep = SEP_LINE.matcher(head);
        if (sep.lookingAt()) {
            Sheet whole = text(source, sep.group(1).charAt(0));
            return List.of(new Sheet("", whole.delimiter, whole.below(1), Merges.NONE, Set.of()));
        }
        int[] counts = new int[128];
        for (int i = 0; i < head.length(); i++) {
            counts[Math.min(head.charAt(i), 127)]++;
        }
        List<Sheet> readings = new ArrayList<>();
        for (char delimiter : new char[] {';', '\t', ',', '|'}) {
            // The semicolon always takes part: under it, a lone column may hold decimal commas.
            if (counts[delimiter] > 0 || delimiter == ';') {
                readings.add(text(source, delimiter));
            }
        }
        readings.sort(Comparator.comparingInt(sheet -> -counts[sheet.delimiter]));
        return readings;
    }

    private static Sheet text(Source source, char delimiter) {
        return new Sheet("", delimiter, source.rows(delimiter), Merges.NONE, Set.of());
    }

    public boolean isText() {
        return delimiter != CELLS;
    }

    /** Returns whether the row on this line is hidden, by hand or by a filter. */
    public boolean isHidden(int line) {
        return hiddenLines.contains(line);
    }

    /** Returns the text that a person sees at a column: a cell that is merged across shows in each of its columns. */
    public String textAcross(Row row, int column) {
        return row.text(merges.firstColumn(row.line(), column));
    }

    /** Returns the first hundred rows that are not blank, where a header is looked for. */
    public List<Row> top() {
        List<Row> top = new ArrayList<>();
        try {
            for (Iterator<Row> it = rows.iterator(); top.size() < TOP_ROWS && it.hasNext(); ) {
                Row row = it.next();
                if (!row.isBlank()) {
                    top.add(row);
                }
            }
        } catch (QuantException e) {
            // Under a wrong delimiter text need not split. Under the right one, reading the rows fails again.
            if (!isText()) {
                throw e;
            }
        }
        return top;
    }

    /** Returns the rows below a line that are not blank. */
    public Iterable<Row> below(int line) {
        return () -> new Lookahead<Row>() {
            private final Iterator<Row> all = rows.iterator();

            @Override
            @Nullable
            Row fetch() {
                while (all.hasNext()) {
                    Row row = all.next();
                    if (row.line() > line && !row.isBlank()) {
                        return row;
                    }
                }
                return null;
            }
        };
    }
}
