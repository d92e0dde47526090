package org.quantlims.io.internal.read.workbook;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.source.Row;

/** A sheet's merged cells. A cell merged downwards shows its value in each of its rows, as a person reads it. */
public final class Merges {
    static final Merges NONE = new Merges(List.of());

    /** Lines count from 1 and columns from 0, as in a {@link Row}. */
    record Range(int firstLine, int lastLine, int firstColumn, int lastColumn) {}

    private final NavigableMap<Integer, NavigableMap<Integer, Range>> byColumnAndLine = new TreeMap<>();

    Merges(List<Range> ranges) {
        for (Range range : ranges) {
            byColumnAndLine
                    .computeIfAbsent(range.firstColumn, c -> new TreeMap<>())
                    .put(range.firstLine, range);
        }
    }

    /** Returns the number of columns up to the last in which a merged cell starts. */
    int width() {
        return byColumnAndLine.isEmpty() ? 0 : byColumnAndLine.lastKey() + 1;
    }

    /** Returns whether a cell only repeats the one above it, with which it is merged. */
    public boolean repeatsAbove(int line, int column) {
        Range range = startingIn(column, line);
        return range != null && range.firstLine < line;
    }

    /** Returns whether a cell is hidden by one to its left, with which it is merged. */
    public boolean coveredFromLeft(int line, int column) {
        return firstColumn(line, column) < column;
    }

    /** Returns the column in which a merged cell starts; for any other cell, its own. */
    int firstColumn(int line, int column) {
        if (byColumnAndLine.isEmpty()) {
            return column;
        }
        for (int first : byColumnAndLine.headMap(column).keySet()) {
            Range range = startingIn(first, line);
            if (range != null && range.lastColumn >= column) {
                return first;
            }
        }
        return column;
    }

    private @Nullable Range startingIn(int column, int line) {
        NavigableMap<Integer, Range> byLine = byColumnAndLine.get(column);
        Map.Entry<Integer, Range> above = byLine == null ? null : byLine.floorEntry(line);
        return above != null && above.getValue().lastLine >= line ? above.getValue() : null;
    }
}
