package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantlims.api.result.Matrix;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.words.Words;

/** Lays out a matrix of pair values or recoveries. */
final class MatrixPart {
    private static final int MOST_COLUMNS = 9;

    private MatrixPart() {}

    /** Takes the keys of the words for its corner and for the note under it. */
    static Part of(String title, Matrix matrix, String corner, String note, SummaryParts values, Words words) {
        List<String> headings = new ArrayList<>();
        for (double column : matrix.columns()) {
            headings.add(words.figures().given(column));
        }
        if (!matrix.rowMeans().isEmpty()) {
            headings.add(words.say("recovery.rowMean"));
        }
        String[][] grid = new String[matrix.rows().size()][headings.size()];
        for (int row = 0; row < grid.length; row++) {
            Arrays.fill(grid[row], "");
            if (!matrix.rowMeans().isEmpty()) {
                grid[row][headings.size() - 1] = values.value(matrix.rowMeans().get(row));
            }
        }
        boolean anyExcluded = false;
        for (Matrix.Cell cell : matrix.cells()) {
            String value = values.value(cell.value());
            grid[cell.row()][cell.column()] = cell.excluded() ? "[" + value + "]" : value;
            anyExcluded |= cell.excluded();
        }
        String sentence = anyExcluded ? words.say(note) + " " + words.say("matrix.excluded") : words.say(note);
        return new Part(title, slices(words.say(corner), headings, matrix.rows(), grid, words), List.of(sentence));
    }

    /** Cuts a grid into tables that fit a page's width, without its empty rows and leading empty columns. */
    private static List<TextTable> slices(
            String corner, List<String> headings, List<Double> rows, String[][] grid, Words words) {
        int first = headings.size();
        for (String[] row : grid) {
            for (int column = 0; column < first; column++) {
                if (!row[column].isEmpty()) {
                    first = column;
                }
            }
        }
        List<TextTable> tables = new ArrayList<>();
        int count = (headings.size() - first + MOST_COLUMNS - 1) / MOST_COLUMNS;
        for (int slice = 0; slice < count; slice++) {
            int from = first + (headings.size() - first) * slice / count;
            int to = first + (headings.size() - first) * (slice + 1) / count;
            TextTable table = TextTable.of("n".repeat(to - from + 1), labelled(corner, headings.subList(from, to)));
            for (int row = 0; row < grid.length; row++) {
                List<String> cells = Arrays.asList(grid[row]).subList(from, to);
                if (!String.join("", cells).isEmpty()) {
                    table.add(labelled(words.figures().given(rows.get(row)), cells));
                }
            }
            tables.add(table);
        }
        return tables;
    }

    private static String[] labelled(String label, List<String> cells) {
        List<String> row = new ArrayList<>(cells);
        row.add(0, label);
        return row.toArray(new String[0]);
    }
}
