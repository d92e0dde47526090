package org.quantlims.io.internal.read.agilent;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.export.Header;

/** Cuts the lines of a fixed-width table at the bars of the ruler under its two header lines. */
final class Ruler {
    private final Source source;
    private final int[] starts;
    private final Header header;

    Ruler(Source source, int line, String ruler, String names, String units) {
        this.source = source;
        this.starts = IntStream.range(0, ruler.length() - 1)
                .filter(at -> at == 0 || ruler.charAt(at) == '|')
                .toArray();
        Row first = cut(line - 2, names);
        Row second = cut(line - 1, units);
        Map<Integer, String> titles = new LinkedHashMap<>();
        for (int column = 0; column < starts.length; column++) {
            titles.put(column, first.text(column) + (second.text(column).equals("%") ? "%" : ""));
        }
        this.header = Header.of(first, titles);
    }

    static boolean isRuler(String text) {
        return text.startsWith("--") && text.contains("|") && text.chars().allMatch(c -> c == '-' || c == '|');
    }

    Header header() {
        return header;
    }

    /** Returns the line's cells. The last takes the rest of the line, since names overrun the ruler. */
    Row cut(int line, String text) {
        Row.Builder row = Row.builder(source, line);
        for (int column = 0; column < starts.length; column++) {
            int to = column + 1 < starts.length ? starts[column + 1] : text.length();
            row.text(text.substring(Math.min(starts[column], text.length()), Math.min(to, text.length())));
        }
        return row.build();
    }

    /** Returns whether a bar falls inside this column's value, which would cut digits off it. */
    boolean splits(String text, int column) {
        return column >= 0 && (isInsideWord(text, column) || isInsideWord(text, column + 1));
    }

    private boolean isInsideWord(String text, int column) {
        int at = column < starts.length ? starts[column] : 0;
        return at > 0 && at < text.length() && text.charAt(at) != ' ' && text.charAt(at - 1) != ' ';
    }
}
