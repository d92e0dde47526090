package org.quantlims.api.source;

import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.internal.Text;

/** Splits decoded text into rows of cells, within the limits on columns and cell size. */
final class DelimitedText implements Iterator<Row> {
    private static final int END = -1;

    private final Source source;
    private final char delimiter;
    private final Reader reader;
    private final char[] buffer = new char[8192];
    private final StringBuilder cell = new StringBuilder();
    private int position;
    private int filled;
    private int line = 1;
    private @Nullable Row above;

    DelimitedText(Source source, char delimiter) {
        this.source = source;
        this.delimiter = delimiter;
        this.reader = source.reader();
    }

    @Override
    public boolean hasNext() {
        return peek() != END;
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Row.Builder row = Row.builder(source, line);
        int after;
        int column = 0;
        do {
            int end = endOfPlainCell();
            if (end >= 0) {
                row.text(plainCell(column, end));
                after = buffer[end];
                position = end + 1;
            } else {
                cell.setLength(0);
                after = readCell();
                row.text(cell.toString());
            }
            column++;
        } while (after == delimiter);
        if (after == '\r' && peek() == '\n') {
            position++;
        }
        line++;
        above = row.build();
        return above;
    }

    /** Most cells repeat the one above. They share its string, whose hash is then known to whoever looks it up. */
    private String plainCell(int column, int end) {
        String known = above == null ? "" : above.text(column);
        boolean same = known.length() == end - position;
        for (int i = end - 1; same && i >= position; i--) {
            same = buffer[i] == known.charAt(i - position);
        }
        return same ? known : new String(buffer, position, end - position);
    }

    /** Returns where the next cell ends if it lies whole in the buffer and needs no closer look; else -1. */
    private int endOfPlainCell() {
        for (int i = position; i < filled; i++) {
            char c = buffer[i];
            if (c == delimiter || c == '\n' || c == '\r') {
                return i;
            }
            if (c == '"' || c == 0) {
                break;
            }
        }
        return -1;
    }

    /** Reads one cell and returns the character that ended it. */
    private int readCell() {
        while (peek() == ' ' && delimiter != ' ') {
            position++;
        }
        if (peek() == '"') {
            position++;
            readQuoted();
        }
        int c = take();
        while (c != delimiter && c != '\n' && c != '\r' && c != END) {
            append(c);
            c = take();
        }
        return c;
    }

    private void readQuoted() {
        int start = line;
        for (int c = take(); c != '"' || peek() == '"'; c = take()) {
            if (c == END) {
                throw QuantException.input(Text.of("place.line", source.name(), start), Text.of("text.openQuote"));
            }
            if (c == '"') {
                position++;
            } else if (c == '\n' || (c == '\r' && peek() != '\n')) {
                line++;
            }
            append(c);
        }
    }

    private void append(int c) {
        if (c == 0) {
            throw QuantException.input(Text.of("place.line", source.name(), line), Text.of("text.zeroByte"));
        }
        if (cell.length() >= InputLimit.CELL_CHARACTERS.max()) {
            throw InputLimit.CELL_CHARACTERS.refusal(Text.of("place.line", source.name(), line));
        }
        cell.append((char) c);
    }

    private int take() {
        int c = peek();
        if (c != END) {
            position++;
        }
        return c;
    }

    private int peek() {
        if (position == filled) {
            try {
                filled = Math.max(reader.read(buffer), 0);
                position = 0;
            } catch (IOException e) {
                throw source.error(Text.of("text.undecodable", line, source.charset()));
            }
        }
        return position < filled ? buffer[position] : END;
    }
}
