package org.quantlims.io.internal.read.agilent;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.export.ExportHeader;

/** Cuts the lines of a fixed-width table at the bars of the ruler under its two header lines. */
final class Ruler {
    private static final Pattern WORD = Pattern.compile("\\S+");

    private final Source source;
    private final int[] starts;
    private final ExportHeader header;

    Ruler(Source source, int line, String ruler, String names, String units) {
        this.source = source;
        this.starts = IntStream.range(0, ruler.length() - 1)
                .filter(at -> at == 0 || ruler.charAt(at) == '|')
                .toArray();
        String[] first = words(names);
        String[] second = words(units);
        Row.Builder titles = Row.builder(source, line - 2);
        for (int column = 0; column < starts.length; column++) {
            boolean amount = first[column].equals("Amount") && second[column].startsWith("[");
            titles.text(first[column] + (second[column].equals("%") || amount ? second[column] : ""));
        }
        this.header = ExportHeader.of(titles.build());
    }

    /** Headings overlap the bars, so each word goes to the column under its middle. */
    private String[] words(String text) {
        String[] cells = new String[starts.length];
        Arrays.fill(cells, "");
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            int found = Arrays.binarySearch(starts, (word.start() + word.end() - 1) / 2);
            int column = found >= 0 ? found : -found - 2;
            cells[column] = (cells[column] + " " + word.group()).strip();
        }
        return cells;
    }

    static boolean isRuler(String text) {
        return text.startsWith("--") && text.contains("|") && text.chars().allMatch(c -> c == '-' || c == '|');
    }

    ExportHeader header() {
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
