package org.quantlims.io.internal.read.export;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.HeaderText;

/** Finds columns by name, whatever their case, spaces, dots, or unit in brackets. Of two alike, the first counts. */
public final class ExportHeader {
    private final Row row;
    private final Map<String, Integer> columns = new HashMap<>();

    private ExportHeader(Row row, Map<Integer, String> titles) {
        this.row = row;
        titles.forEach((column, title) -> columns.putIfAbsent(HeaderText.exactKey(title), column));
        titles.forEach((column, title) -> {
            int bracket = HeaderText.unitBracket(title);
            if (bracket > 0 && title.indexOf('%', bracket) < 0) {
                columns.putIfAbsent(HeaderText.exactKey(title.substring(0, bracket)), column);
            }
        });
    }

    public static ExportHeader of(Row row) {
        return of(row, 0, row.size());
    }

    /** Returns the header of a range of the columns; the end is exclusive. */
    public static ExportHeader of(Row row, int from, int to) {
        Map<Integer, String> titles = new LinkedHashMap<>();
        for (int column = from; column < to; column++) {
            titles.put(column, row.text(column));
        }
        return of(row, titles);
    }

    /** Returns the header of some of the columns, under these titles. */
    public static ExportHeader of(Row row, Map<Integer, String> titles) {
        return new ExportHeader(row, titles);
    }

    public Row row() {
        return row;
    }

    /** Returns the column of the first of these names that is there, or -1. */
    public int find(String... names) {
        for (String name : names) {
            Integer column = columns.get(HeaderText.exactKey(name));
            if (column != null) {
                return column;
            }
        }
        return -1;
    }

    /** Returns the first column whose whole title has this form, or -1. */
    public int find(Pattern title) {
        return columns.values().stream()
                .filter(column -> title.matcher(row.text(column)).matches())
                .min(Integer::compare)
                .orElse(-1);
    }

    public boolean has(String... anyOf) {
        return find(anyOf) >= 0;
    }

    /** Returns the unit in brackets after a column's name, or empty text. */
    public String unit(int column) {
        String title = row.text(column);
        int bracket = HeaderText.unitBracket(title);
        return bracket > 0 ? title.substring(bracket + 1, title.length() - 1).strip() : "";
    }

    /** Returns whether a column bears one of the names that only Quant's own table uses. */
    public boolean isPlainTable() {
        return has("sample", "analyte", "role", "conc", "concentration", "added");
    }

    /** Refuses a row of a report that always writes every cell, if it has fewer or more than there are titles. */
    public void requireFit(Row data) {
        int width = width();
        if (data.size() < width
                || IntStream.range(width, data.size())
                        .anyMatch(column -> !data.text(column).isEmpty())) {
            throw data.error(Text.of("export.otherWidth", data.size(), width));
        }
    }

    /** Returns the number of columns up to the last that has a name. */
    int width() {
        int width = row.size();
        while (width > 0 && row.text(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
