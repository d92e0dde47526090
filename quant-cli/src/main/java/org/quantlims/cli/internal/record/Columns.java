package org.quantlims.cli.internal.record;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.cli.internal.Console;
import org.quantlims.core.internal.plugin.Printable;

/** Rows of text under a header, indented and aligned. */
final class Columns {
    // One long name must not push all other rows apart.
    private static final int WIDEST = 56;

    private final List<String[]> rows = new ArrayList<>();
    private final int[] widths;

    Columns(String... header) {
        widths = new int[header.length];
        add(header);
    }

    void add(String... cells) {
        rows.add(cells);
        for (int i = 0; i < cells.length; i++) {
            widths[i] = Math.max(widths[i], Math.min(WIDEST, cells[i].length()));
        }
    }

    void print(Console console) throws IOException {
        for (String[] cells : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < cells.length; i++) {
                line.append("  ").append(cells[i]).append(" ".repeat(Math.max(0, widths[i] - cells[i].length())));
            }
            console.print(Printable.of(line.toString()).stripTrailing() + "\n");
        }
    }
}
