package org.quantlims.io.internal.read.export;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;

/** The lines of a printed report, with any line ends and within the limit on a cell's size. */
public final class Lines {
    private Lines() {}

    /** Hands over each line with its number, counted from 1. */
    public static void forEach(Source source, ObjIntConsumer<String> action) {
        int line = 0;
        try (Reader reader = new BufferedReader(source.reader())) {
            StringBuilder text = new StringBuilder();
            for (int c = reader.read(), before = 0; c >= 0; before = c, c = reader.read()) {
                if (c != '\r' && c != '\n') {
                    InputLimit.CELL_CHARACTERS.check(text.append((char) c).length(), source.name());
                } else if (c == '\r' || before != '\r') {
                    action.accept(plain(text), ++line);
                    text.setLength(0);
                }
            }
            action.accept(plain(text), ++line);
        } catch (IOException e) {
            throw source.error(Text.of("export.undecodable", line));
        }
    }

    /** A spreadsheet that saves the report again quotes the lines that have a comma. */
    private static String plain(StringBuilder raw) {
        String text = raw.toString().replace("\f", "").replace('\u00A0', ' ').stripTrailing();
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
                : text;
    }

    /** Returns an error about a whole line. */
    public static QuantException error(Source source, int line, Message problemAndRemedy) {
        return Row.builder(source, line).build().error(problemAndRemedy);
    }

    /** Returns a row of these cells, so that they are read, and their faults placed, like those of any table. */
    public static Row row(Source source, int line, List<String> cells) {
        Row.Builder row = Row.builder(source, line);
        cells.forEach(row::text);
        return row.build();
    }
}
