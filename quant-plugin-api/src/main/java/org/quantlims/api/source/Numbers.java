package org.quantlims.api.source;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.internal.Text;

/**
 * Reads numbers as people and instruments write them, with a decimal dot or comma and marks between thousands.
 *
 * <p>Most values show their own mark. For one like {@code 1,234} the rest of its column decides, then the other
 * columns; if nothing does, reading it is an error that names the option which settles it. Immutable.
 */
public final class Numbers {
    private static final Set<String> NO_VALUE = Set.of("n.d.", "n.d", "nd", "n/a", "n.a.", "na", "#n/a");

    private final @Nullable DecimalMark chosen;
    private final ShownMarks shown;
    private final boolean dotIsUsual;
    private final Set<String> noValue;

    private Numbers(@Nullable DecimalMark chosen, ShownMarks shown, boolean dotIsUsual, Set<String> noValue) {
        this.chosen = chosen;
        this.shown = shown;
        this.dotIsUsual = dotIsUsual;
        this.noValue = noValue;
    }

    /**
     * Returns a reader of the numeric columns of these rows. Text and negative columns are passed over. The rows are
     * iterated at most once, and not before a value needs them to decide its mark.
     */
    public static Numbers of(Source source, Iterable<Row> rows, int... columns) {
        Iterable<Row> kept = rows instanceof Collection<Row> changeable ? List.copyOf(changeable) : rows;
        return new Numbers(source.decimalMark(), new ShownMarks(kept, columns.clone()), false, NO_VALUE);
    }

    /** Returns a copy for a format in which {@code 1.234} has a decimal dot, unless the file shows otherwise. */
    public Numbers usuallyDot() {
        return new Numbers(chosen, shown, true, noValue);
    }

    /** Returns a copy in which these texts, in any case, mean "no value" too, as an empty cell, n.d. and N/A do. */
    public Numbers withNoValue(String... texts) {
        Set<String> more = new HashSet<>(noValue);
        for (String text : texts) {
            more.add(text.toLowerCase(Locale.ROOT));
        }
        return new Numbers(chosen, shown, dotIsUsual, more);
    }

    /**
     * Returns a cell's number, or null if it has no value or the column is absent.
     *
     * @throws org.quantlims.api.QuantException if it is other text, or could be two different numbers
     */
    public @Nullable Double read(Row row, int column) {
        String text = row.text(column);
        if (text.isEmpty()) {
            return null;
        }
        if (row.isTypedNumber(column)) {
            return Double.valueOf(text);
        }
        double dot = chosen == DecimalMark.COMMA ? Double.NaN : NumberSyntax.parse(text, DecimalMark.DOT);
        double comma = chosen == DecimalMark.DOT ? Double.NaN : NumberSyntax.parse(text, DecimalMark.COMMA);
        if (Double.isNaN(dot) && Double.isNaN(comma)) {
            if (noValue.contains(text.toLowerCase(Locale.ROOT))) {
                return null;
            }
            throw row.error(column, Text.of(chosen == null ? "number.none" : "number.otherMark"));
        }
        if (Double.isNaN(comma) || dot == comma) {
            return dot;
        }
        return Double.isNaN(dot) || decide(row, column) == DecimalMark.COMMA ? comma : dot;
    }

    private DecimalMark decide(Row row, int column) {
        Set<DecimalMark> marks = shown.around(column);
        if (marks.size() == 1) {
            return marks.iterator().next();
        }
        if (marks.isEmpty() && dotIsUsual && row.text(column).indexOf(',') < 0) {
            return DecimalMark.DOT;
        }
        throw row.error(column, Text.of("number.ambiguous"));
    }
}
