package org.quantlims.io.internal.read.kit;

import java.util.Iterator;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Looks for a header below any titles and blank rows. Each row is judged together with the next, since some headers have two. */
public final class HeaderSearch {
    private static final int SEARCHED_CHARACTERS = 64 * 1024;

    /** Scripts, such as NumPy's, write a header as a comment. */
    private static final Pattern COMMENTED = Pattern.compile("#\\s*(\\p{L}.*)");

    private HeaderSearch() {}

    /**
     * Returns what the first fitting row gives; null if none near the top fits.
     *
     * @param mostRows how many rows that are not blank are tried at most
     * @param reading takes a row and the next that is not blank, which is empty at the end; gives null if they do not fit
     */
    public static <T> @Nullable T first(
            Source source, Sheet sheet, int mostRows, BiFunction<Row, Row, @Nullable T> reading) {
        Iterator<Row> rows = sheet.rows().iterator();
        Row none = Row.builder(source, 0).build();
        Row row = none;
        long searched = 0;
        for (int tried = 0; tried <= mostRows && searched < SEARCHED_CHARACTERS; ) {
            Row next = nextOrNull(rows, sheet);
            if (next != null && next.isBlank()) {
                searched += next.size() + 1L;
                continue;
            }
            T found = row.isBlank() ? null : reading.apply(row, next == null ? none : next);
            Row bare = found == null && sheet.isText() ? uncommented(source, row) : null;
            if (bare != null) {
                found = reading.apply(bare, next == null ? none : next);
            }
            if (found != null || next == null) {
                return found;
            }
            for (int column = 0; column < row.size(); column++) {
                searched += row.text(column).length() + 1L;
            }
            row = next;
            tried++;
        }
        return null;
    }

    private static @Nullable Row uncommented(Source source, Row row) {
        Matcher comment = COMMENTED.matcher(row.text(0));
        if (!comment.matches()) {
            return null;
        }
        Row.Builder bare = Row.builder(source, row.line()).text(comment.group(1));
        for (int column = 1; column < row.size(); column++) {
            bare.text(row.text(column));
        }
        return bare.build();
    }

    /** Under the wrong delimiter any text can be malformed. Under the right one, reading reports the fault. */
    private static @Nullable Row nextOrNull(Iterator<Row> rows, Sheet sheet) {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (QuantException malformed) {
            if (!sheet.isText()) {
                throw malformed;
            }
            return null;
        }
    }
}
