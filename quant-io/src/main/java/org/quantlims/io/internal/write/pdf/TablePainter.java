package org.quantlims.io.internal.write.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.TextTable.Column;
import org.quantlims.io.internal.write.table.TextTable.Row;
import org.quantlims.io.internal.write.table.TextTable.Tone;

/** Paints one table. Its cells wrap, and its headings stand again on each page. */
final class TablePainter {
    private static final float PADDING = 3.5f;
    private static final float ROW_PADDING = 1.3f;
    private static final float LINE = Pen.CELL.leading();
    private static final float SHORT_CELL = 110;
    private static final int MOST_ROWS_KEPT_TOGETHER = 8;

    private final Pages pages;
    private final TextTable table;
    private final List<Column> columns;
    private final float left;
    private final float width;
    private final float[] widths;

    private TablePainter(Pages pages, TextTable table, float left, float width) {
        this.pages = pages;
        this.table = table;
        this.columns = table.filledColumns();
        this.left = left;
        this.width = width;
        this.widths = widths();
    }

    /** Paints a part under a small heading; nothing if it is empty. */
    static void part(Pages pages, Part part) throws IOException {
        if (!part.isEmpty()) {
            pages.down(6);
            pages.need(Pen.HEADING.leading() + start(part));
            pages.paragraph(part.title(), Pen.HEADING);
            body(pages, part);
        }
    }

    /** Paints a part as a section of the report; nothing if it is empty. */
    static void section(Pages pages, Part part) throws IOException {
        if (!part.isEmpty()) {
            pages.section(part.title(), start(part));
            body(pages, part);
        }
    }

    /** Returns the height of what should stay with a part's title. */
    private static float start(Part part) {
        int rows = part.tables().isEmpty() ? 0 : part.tables().get(0).rows().size();
        return (2 + Math.min(rows, MOST_ROWS_KEPT_TOGETHER)) * (LINE + 2 * ROW_PADDING);
    }

    static void body(Pages pages, Part part) throws IOException {
        for (TextTable table : part.tables()) {
            table(pages, table, Pages.LEFT, Pages.WIDTH);
        }
        for (String note : part.notes()) {
            pages.down(2);
            pages.paragraph(note, Pen.SMALL);
        }
    }

    static void table(Pages pages, TextTable table, float left, float width) throws IOException {
        TablePainter painter = new TablePainter(pages, table, left, width);
        painter.headings();
        for (Row row : table.rows()) {
            painter.row(row);
        }
    }

    /** Each column gets its longest word, and a number all of its cell. What is left goes to those that would wrap. */
    private float[] widths() {
        float[] least = new float[columns.size()];
        float[] whole = new float[columns.size()];
        float[] characters = new float[columns.size()];
        for (int c = 0; c < least.length; c++) {
            least[c] = longest(columns.get(c).heading(), " ");
            whole[c] = longest(columns.get(c).heading(), "\n");
        }
        for (Row row : table.rows()) {
            for (int c = 0; c < least.length; c++) {
                String cell = row.cell(columns.get(c));
                least[c] = Math.max(least[c], longest(cell, columns.get(c).numeric() ? "\n" : " "));
                whole[c] = Math.max(whole[c], longest(cell, "\n"));
                characters[c] += cell.length();
            }
        }
        for (float most = width; sum(least) > width && most > 4 * PADDING; most -= 2) {
            for (int c = 0; c < least.length; c++) {
                least[c] = columns.get(c).numeric() && most > 40 ? least[c] : Math.min(least[c], most);
            }
        }
        return widened(least, whole, characters);
    }

    /** Short cells are the first to get a whole line. Then a column grows with the root of how much text it holds. */
    private float[] widened(float[] least, float[] whole, float[] characters) {
        float[] fitted = least.clone();
        for (int c = 0; c < fitted.length; c++) {
            if (whole[c] <= SHORT_CELL && sum(fitted) - fitted[c] + whole[c] <= width) {
                fitted[c] = whole[c];
            }
        }
        for (int step = 0; step < 4 * width; step++) {
            for (int c = 0; c < fitted.length; c++) {
                float wanted = Math.min(whole[c], step * (float) Math.sqrt(characters[c] / sum(characters)));
                fitted[c] += Math.max(0, Math.min(wanted - fitted[c], width - sum(fitted)));
            }
        }
        float spare = width - sum(fitted);
        if (!table.hasHeadings() && fitted.length > 0) {
            fitted[fitted.length - 1] += spare;
            return fitted;
        }
        for (int c = 0; c < fitted.length; c++) {
            fitted[c] += spare / fitted.length;
        }
        return fitted;
    }

    private float longest(String text, String separator) {
        float longest = 0;
        for (String piece : text.replace("\r\n", "\n").replace("\n", separator).split(separator, -1)) {
            longest = Math.max(longest, pages.typeface().width(piece, Pen.CELL.size()));
        }
        return longest + 2 * PADDING + 0.5f;
    }

    private static float sum(float[] values) {
        float sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }

    private void headings() throws IOException {
        if (table.hasHeadings()) {
            List<List<String>> cells = wrapped(new Row(
                    Tone.PLAIN, table.columns().stream().map(Column::heading).toList()));
            lines(cells, 0, height(cells), Pen.CELL.in(Pen.SOFT));
            pages.rule(left, width, pages.y(), Pen.INK);
        }
    }

    /** A row moves to the next page whole, unless it is longer than a third of one. */
    private void row(Row row) throws IOException {
        List<List<String>> cells = wrapped(row);
        int count = height(cells);
        for (int done = 0; done < count; ) {
            float rest = (count - done) * LINE;
            if (pages.need((rest > Pages.HEIGHT / 3 ? 3 * LINE : rest) + 2 * ROW_PADDING + 1)) {
                headings();
            }
            int now = Math.max(1, Math.min(count - done, (int) ((pages.room() - 2 * ROW_PADDING) / LINE)));
            shade(row.tone(), now * LINE + 2 * ROW_PADDING);
            lines(cells, done, done + now, pen(row.tone()));
            done += now;
        }
        pages.rule(left, width, pages.y(), Pen.RULE);
    }

    private void shade(Tone tone, float height) throws IOException {
        if (tone != Tone.PLAIN && tone != Tone.MUTED) {
            int colour = tone == Tone.CHOSEN ? 0xeaf1f7 : tone == Tone.WARNING ? 0xfdf4e0 : 0xfbe9e9;
            pages.shade(left, pages.y() - 0.6f, width, height - 0.6f, colour);
        }
    }

    private static Pen pen(Tone tone) {
        return switch (tone) {
            case PLAIN, WARNING -> Pen.CELL;
            case CHOSEN -> Pen.CELL.heavy();
            case MUTED -> Pen.CELL.in(Pen.SOFT);
            case FAILED -> Pen.CELL.in(Pen.FAILED);
        };
    }

    private List<List<String>> wrapped(Row row) {
        List<List<String>> cells = new ArrayList<>();
        for (int c = 0; c < widths.length; c++) {
            cells.add(pages.typeface().wrap(row.cell(columns.get(c)), Pen.CELL.size(), widths[c] - 2 * PADDING));
        }
        return cells;
    }

    private static int height(List<List<String>> cells) {
        return cells.stream().mapToInt(List::size).max().orElse(0);
    }

    private void lines(List<List<String>> cells, int from, int to, Pen pen) throws IOException {
        float x = left;
        for (int c = 0; c < widths.length; c++) {
            for (int i = from; i < Math.min(to, cells.get(c).size()); i++) {
                String line = cells.get(c).get(i);
                float indent = columns.get(c).numeric()
                        ? widths[c] - PADDING - pages.typeface().width(line, pen.size())
                        : PADDING;
                pages.text(line, x + indent, pages.y() - ROW_PADDING - (i - from) * LINE - pen.size(), pen);
            }
            x += widths[c];
        }
        pages.down((to - from) * LINE + 2 * ROW_PADDING);
    }
}
