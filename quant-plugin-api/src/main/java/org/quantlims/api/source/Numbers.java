package org.quantlims.api.source;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people and instruments write them, with a decimal dot or comma and marks between thousands.
 *
 * <p>Most values show their own mark. For one like {@code 1,234} the rest of its column decides, then the other
 * columns; if nothing does, reading it is an error that names the option which settles it. Immutable.
 */
public final class Numbers {
    private static final int DOT = 1;
    private static final int COMMA = 2;
    private static final Set<String> NO_VALUE = Set.of("", "n.d.", "n.d", "nd", "n/a", "n.a.", "na", "#n/a");

    private final @Nullable DecimalMark chosen;
    private final Map<Integer, Integer> marksByColumn;
    private final int marksInFile;
    private final boolean dotIsUsual;
    private final Set<String> noValue;

    private Numbers(
            @Nullable DecimalMark chosen,
            Map<Integer, Integer> marksByColumn,
            boolean dotIsUsual,
            Set<String> noValue) {
        this.chosen = chosen;
        this.marksByColumn = marksByColumn;
        this.marksInFile = marksByColumn.values().stream().reduce(0, (a, b) -> a | b);
        this.dotIsUsual = dotIsUsual;
        this.noValue = noValue;
    }

    /** Learns the decimal marks from the numeric columns of these rows. Text and negative columns are passed over. */
    public static Numbers of(Source source, Iterable<Row> rows, int... columns) {
        int[] marks = new int[columns.length];
        for (Row row : rows) {
            for (int i = 0; i < columns.length; i++) {
                if (!row.isTypedNumber(columns[i])) {
                    marks[i] |= markShownBy(row.text(columns[i]));
                }
            }
        }
        Map<Integer, Integer> marksByColumn = new HashMap<>();
        for (int i = 0; i < columns.length; i++) {
            marksByColumn.put(columns[i], marks[i]);
        }
        return new Numbers(source.decimalMark(), marksByColumn, false, NO_VALUE);
    }

    private static int markShownBy(String text) {
        boolean dot = !Double.isNaN(NumberSyntax.parse(text, DecimalMark.DOT));
        boolean comma = !Double.isNaN(NumberSyntax.parse(text, DecimalMark.COMMA));
        if (dot == comma) {
            return 0;
        }
        return dot ? DOT : COMMA;
    }

    /** Returns a copy for a format in which {@code 1.234} has a decimal dot, unless the file shows otherwise. */
    public Numbers usuallyDot() {
        return new Numbers(chosen, marksByColumn, true, noValue);
    }

    /** Returns a copy in which these texts, in any case, mean "no value" too, as an empty cell, n.d. and N/A do. */
    public Numbers withNoValue(String... texts) {
        Set<String> more = new HashSet<>(noValue);
        for (String text : texts) {
            more.add(text.toLowerCase(Locale.ROOT));
        }
        return new Numbers(chosen, marksByColumn, dotIsUsual, more);
    }

    /**
     * Returns a cell's number, or null if it has no value or the column is absent.
     *
     * @throws QuantException if it is other text, or could be two different numbers
     */
    public @Nullable Double read(Row row, int column) {
        String text = row.text(column);
        if (row.isTypedNumber(column)) {
            return Double.valueOf(text);
        }
        double dot = chosen == DecimalMark.COMMA ? Double.NaN : NumberSyntax.parse(text, DecimalMark.DOT);
        double comma = chosen == DecimalMark.DOT ? Double.NaN : NumberSyntax.parse(text, DecimalMark.COMMA);
        if (Double.isNaN(dot) && Double.isNaN(comma)) {
            if (noValue.contains(text.toLowerCase(Locale.ROOT))) {
                return null;
            }
            throw row.error(
                    column,
                    "is not a number" + (chosen == null ? "" : " with the decimal mark that input.decimalMark names"),
                    "Write a number, or leave the cell empty if there is none");
        }
        if (Double.isNaN(comma) || dot == comma) {
            return dot;
        }
        return Double.isNaN(dot) || decide(row, column) == COMMA ? comma : dot;
    }

    private int decide(Row row, int column) {
        int marks = marksByColumn.getOrDefault(column, 0);
        if (marks == 0) {
            marks = marksInFile;
        }
        if (marks == DOT || marks == COMMA) {
            return marks;
        }
        if (marks == 0 && dotIsUsual && row.text(column).indexOf(',') < 0) {
            return DOT;
        }
        throw row.error(
                column,
                "is ambiguous: the file does not show whether its mark is decimal or groups thousands",
                "Name the decimal mark with --set input.decimalMark=comma or --set input.decimalMark=dot");
    }
}
