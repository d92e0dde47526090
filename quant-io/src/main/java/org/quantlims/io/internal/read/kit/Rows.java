package org.quantlims.io.internal.read.kit;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantlims.api.source.Row;

/** Looks at all the cells of a row at once. */
public final class Rows {
    private Rows() {}

    public static Stream<String> texts(Row row) {
        return IntStream.range(0, row.size()).mapToObj(row::text);
    }

    /** Returns the places of the cells that are not empty. */
    public static IntStream filled(Row row) {
        return IntStream.range(0, row.size()).filter(place -> !row.text(place).isEmpty());
    }

    /** Returns whether any cell starts like a number. */
    public static boolean holdsNumber(Row row) {
        return texts(row).anyMatch(CellWords::startsLikeNumber);
    }
}
