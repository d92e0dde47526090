package org.quantlims.io.internal.write.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.words.Visible;

/** Lays text out for a terminal. Everything passes through here, so no control character of a name gets out. */
public final class Terminal {
    private static final int LINE = 100;
    private static final int WIDEST_COLUMN = 60;
    private static final String STEP = "  ";

    private final Writer out;
    private boolean started;

    public Terminal(OutputStream out) {
        this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    /** Leaves an empty line, unless nothing has been written yet. */
    void gap() throws IOException {
        if (started) {
            out.write('\n');
        }
    }

    void heading(String text) throws IOException {
        gap();
        String shown = Visible.of(text);
        line(shown);
        line("=".repeat(Math.min(LINE, width(shown))));
    }

    /** Writes a part under its title; an empty one leaves no trace. */
    public void part(Part part) throws IOException {
        if (!part.isEmpty()) {
            gap();
            line(Visible.of(part.title()));
            body(part, 1);
        }
    }

    void body(Part part, int depth) throws IOException {
        for (int i = 0; i < part.tables().size(); i++) {
            if (i > 0) {
                gap();
            }
            table(part.tables().get(i), depth);
        }
        for (String note : part.notes()) {
            paragraph(note, depth);
        }
    }

    public void paragraph(String text, int depth) throws IOException {
        wrap(text, STEP.repeat(depth), STEP.repeat(depth));
    }

    /** Writes one item of a list. */
    void item(String text, int depth) throws IOException {
        wrap(text, STEP.repeat(depth) + "- ", STEP.repeat(depth + 1));
    }

    /** Takes what the first line starts with, and an indent of the same length for the others. */
    private void wrap(String text, String start, String indent) throws IOException {
        StringBuilder line = new StringBuilder(start);
        int used = indent.length();
        for (String word : Visible.of(text).split(" ", -1)) {
            boolean first = line.length() == indent.length();
            if (!first && used + 1 + width(word) > LINE && !word.startsWith("%")) {
                line(line.toString());
                line.replace(0, line.length(), indent);
                used = indent.length();
            } else if (!first) {
                line.append(' ');
                used++;
            }
            line.append(word);
            used += width(word);
        }
        line(line.toString());
    }

    public void table(TextTable table, int depth) throws IOException {
        List<TextTable.Column> columns = table.filledColumns();
        List<String> headings = new ArrayList<>();
        for (TextTable.Column column : table.columns()) {
            headings.add(column.heading());
        }
        int[] widths = new int[headings.size()];
        widen(widths, headings);
        for (TextTable.Row row : table.rows()) {
            widen(widths, row.cells());
        }
        if (table.hasHeadings()) {
            row(headings, columns, widths, depth);
        }
        for (TextTable.Row row : table.rows()) {
            row(row.cells(), columns, widths, depth);
        }
    }

    /** A name too long for any column is written whole and shifts only its own line. */
    private static void widen(int[] widths, List<String> cells) {
        for (int i = 0; i < widths.length; i++) {
            int width = width(Visible.of(cells.get(i)));
            if (width <= WIDEST_COLUMN) {
                widths[i] = Math.max(widths[i], width);
            }
        }
    }

    private void row(List<String> cells, List<TextTable.Column> columns, int[] widths, int depth) throws IOException {
        StringBuilder line = new StringBuilder(STEP.repeat(depth));
        for (TextTable.Column column : columns) {
            String cell = Visible.of(cells.get(column.index()));
            String padding = " ".repeat(Math.max(0, widths[column.index()] - width(cell)));
            line.append(column.numeric() ? padding : cell)
                    .append(column.numeric() ? cell : padding)
                    .append(STEP);
        }
        line(line.toString());
    }

    /** Writes text that is known to hold no control character, unwrapped. */
    void line(String text) throws IOException {
        started = true;
        out.write(text.stripTrailing());
        out.write('\n');
    }

    /** Returns the cells of a terminal that a text takes: none for an accent, two for an East Asian character. */
    private static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < 0x300 || Character.getType(c) != Character.NON_SPACING_MARK) {
                boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60);
                width += wide ? 2 : 1;
            }
        }
        return width;
    }

    public void flush() throws IOException {
        out.flush();
    }
}
