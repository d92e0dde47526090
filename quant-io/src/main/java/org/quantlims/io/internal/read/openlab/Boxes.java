package org.quantlims.io.internal.read.openlab;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Lines;

/** Cuts a text that is drawn with box characters into boxes of rows. A cell wraps anywhere, even inside a number. */
final class Boxes {
    private final Source source;
    private final List<List<Row>> boxes = new ArrayList<>();
    private final List<StringBuilder> cells = new ArrayList<>();
    private @Nullable List<Row> open;
    private int firstLine;
    private long rows;

    private Boxes(Source source) {
        this.source = source;
    }

    static List<List<Row>> of(Source source) {
        Boxes all = new Boxes(source);
        Lines.forEach(source, (text, line) -> all.take(text.strip(), line));
        if (all.open != null) {
            throw source.error(Text.of("openlab.cut"));
        }
        return all.boxes;
    }

    private void take(String text, int line) {
        char first = text.isEmpty() ? ' ' : text.charAt(0);
        if (first == '│') {
            addPieces(text, line);
        } else if ("┌├└═".indexOf(first) >= 0) {
            endRow();
            if (first != '├') {
                open = first == '┌' ? start() : null;
            }
        } else if (!text.isEmpty() && open != null) {
            throw Lines.error(source, line, Text.of("openlab.brokenBox"));
        }
    }

    private List<Row> start() {
        boxes.add(new ArrayList<>());
        return boxes.get(boxes.size() - 1);
    }

    private void addPieces(String text, int line) {
        String[] pieces = text.split("│", -1);
        if (!text.endsWith("│") || (!cells.isEmpty() && cells.size() != pieces.length - 2)) {
            throw Lines.error(source, line, Text.of("openlab.brokenBox"));
        }
        open = open == null ? start() : open;
        firstLine = cells.isEmpty() ? line : firstLine;
        for (int i = 0; i < pieces.length - 2; i++) {
            if (i == cells.size()) {
                cells.add(new StringBuilder());
            }
            InputLimit.CELL_CHARACTERS.check(
                    cells.get(i).append(pieces[i + 1].strip()).length(), source.name());
        }
    }

    private void endRow() {
        InputLimit.ROWS.check(++rows, source.name());
        if (open != null && !cells.isEmpty()) {
            open.add(Lines.row(
                    source,
                    firstLine,
                    cells.stream().map(StringBuilder::toString).toList()));
        }
        cells.clear();
    }
}
