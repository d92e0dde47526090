package org.quantlims.io.internal.read.export;

import java.util.regex.Pattern;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.kit.YesOrNo;

/** A column in which the vendor marks a peak, and the texts that count as a mark there. */
public record MarkColumn(int column, String title, Pattern marked) {
    /** For a column of true and false. */
    public static final Pattern TICKED = Pattern.compile("(?iu)" + String.join("|", YesOrNo.YES));

    /** For a column of messages. */
    public static final Pattern ANY = Pattern.compile("(?is)(?!(?:N/?A|None|-+)$).+");

    /** For a column that says how the peak was integrated. */
    public static final Pattern MANUAL = Pattern.compile("(?i)Manual.*|User.*");

    /** Returns the vendor's own text, or the column's title for a tick; empty text if the row has no mark. */
    String on(Row row) {
        String text = row.text(column);
        if (text.isEmpty() || !marked.matcher(text).matches()) {
            return "";
        }
        return TICKED.matcher(text).matches() ? title : text;
    }
}
