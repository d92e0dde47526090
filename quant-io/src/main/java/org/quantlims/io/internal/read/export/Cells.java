package org.quantlims.io.internal.read.export;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.YesOrNo;
import org.quantlims.io.internal.read.workbook.Workbook;

/** Reads the numbers and marks in an export's cells. */
public final class Cells {
    private static final String[] NO_VALUE = CellWords.NO_VALUE_IN_EXPORTS.toArray(String[]::new);
    private static final Pattern PLAIN = Pattern.compile("[-+]?\\d{1,40}(?:[.,]\\d{0,40})?(?:[eE][-+]?0?\\d{1,2})?");
    private static final Pattern DECIMAL = Pattern.compile("\\d{1,3}([.,])\\d+");

    private final Numbers measured;
    private final Numbers informative;

    private Cells(Numbers measured, Numbers informative) {
        this.measured = measured;
        this.informative = informative;
    }

    /**
     * Learns the decimal mark from the numeric fields of these rows. A retention time never runs to thousands of
     * minutes, so {@code 9,754} there shows a decimal comma where the same text in another column would not.
     */
    public static Cells of(Source source, Iterable<Row> rows, Collection<Columns> layouts) {
        int[] times = layouts.stream()
                .filter(layout -> layout.has(Field.RT))
                .mapToInt(layout -> layout.of(Field.RT))
                .distinct()
                .toArray();
        List<Row> witness = times.length == 0 ? List.of() : unmistakableTime(source, rows, times);
        Iterable<Row> evidence = () -> Stream.concat(witness.stream(), StreamSupport.stream(rows.spliterator(), false))
                .iterator();
        // One row can mix both marks, so the vendor's own results have no say in how a measurement is read.
        return new Cells(
                numbers(source, evidence, layouts, field -> field.use == Field.Use.MEASURED),
                numbers(source, evidence, layouts, field -> field.use != Field.Use.TEXT));
    }

    private static Numbers numbers(
            Source source, Iterable<Row> rows, Collection<Columns> layouts, Predicate<Field> counts) {
        int[] columns = layouts.stream()
                .flatMapToInt(layout -> Stream.of(Field.values())
                        .filter(counts.and(layout::has))
                        .mapToInt(layout::of))
                .distinct()
                .toArray();
        return Numbers.of(source, rows, columns).usuallyDot().withNoValue(NO_VALUE);
    }

    /** Returns a made-up row with 0.5 or 0,5, after the decimal mark of the first retention time; no row if none has one. */
    private static List<Row> unmistakableTime(Source source, Iterable<Row> rows, int[] times) {
        // A workbook shows a stored number with a dot, whatever the locale of its text cells.
        boolean workbook = Workbook.matches(source);
        for (Row row : rows) {
            for (int time : times) {
                Matcher decimal = DECIMAL.matcher(row.text(time));
                if (decimal.matches() && !(workbook && decimal.group(1).equals("."))) {
                    Row.Builder witness = Row.builder(source, 0);
                    for (int column = 0; column <= time; column++) {
                        witness.text(column == time ? "0" + decimal.group(1) + "5" : "");
                    }
                    return List.of(witness.build());
                }
            }
        }
        return List.of();
    }

    /** Reads a number that stands alone, outside any table. */
    public static @Nullable Double singleNumber(Source source, Row row, int column) {
        return Numbers.of(source, List.of(row), column)
                .usuallyDot()
                .withNoValue(NO_VALUE)
                .read(row, column);
    }

    /** Returns a cell's number, or null if it has none. */
    public @Nullable Double number(Row row, int column) {
        return measured.read(row, column);
    }

    /** Returns a number that the vendor writes as zero when there is none. */
    public @Nullable Double nonZero(Row row, int column) {
        return nonZero(number(row, column));
    }

    public static @Nullable Double nonZero(@Nullable Double value) {
        return value == null || value == 0 ? null : value;
    }

    /** Returns a number that no result is computed from, or null for any other text. A percent sign is dropped. */
    public @Nullable Double numberIfAny(Row row, int column) {
        String text = row.text(column);
        if (text.endsWith("%")) {
            return plainNumber(text.substring(0, text.length() - 1).strip());
        }
        // A word such as "No Root" shows by its first or last character, which is much quicker than an exception.
        if (text.isEmpty() || text.charAt(0) > '9' || text.charAt(text.length() - 1) > '9' || text.endsWith("-")) {
            return null;
        }
        try {
            return informative.read(row, column);
        } catch (QuantException noNumber) {
            return null;
        }
    }

    /** Reads a number that has no marks between thousands, with either decimal mark; null if the text is none. */
    public static @Nullable Double plainNumber(String text) {
        return PLAIN.matcher(text).matches() ? Double.valueOf(text.replace(',', '.')) : null;
    }

    /** Returns a cell's text, or empty text where the vendor writes a word for "none". */
    public static String name(Row row, int column) {
        String text = row.text(column);
        return switch (text) {
            case "N/A", "#N/A", "(No IS)", "-----", "--", "?" -> "";
            default -> text;
        };
    }

    /** Returns a cell that may hold an m/z, spelt as it is whatever the locale and the number of decimals. */
    public static String mass(Row row, int column) {
        String text = row.text(column);
        int mark = Math.max(text.indexOf('.'), text.indexOf(','));
        return mark > 0 && isCount(text.substring(0, mark)) && isCount(text.substring(mark + 1))
                ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString()
                : text;
    }

    /** Returns whether a cell says true, as the vendor or a spreadsheet writes it; the default if it says nothing. */
    public static boolean isTrue(Row row, int column, boolean otherwise) {
        String text = name(row, column).toLowerCase(Locale.ROOT);
        if (text.isEmpty()) {
            return otherwise;
        }
        if (!YesOrNo.YES.contains(text) && !YesOrNo.NO.contains(text)) {
            throw row.error(column, Text.of("export.notBoolean"));
        }
        return YesOrNo.YES.contains(text);
    }

    /** Returns what one unit in the last digit of a printed number is worth. */
    public static double lastDigit(String text) {
        int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        return Math.pow(10, mark < 0 ? 0 : mark + 1 - text.length());
    }

    /** Returns whether a cell is a row number. */
    public static boolean isCount(String text) {
        boolean digits = !text.isEmpty() && text.length() < 10;
        for (int i = 0; digits && i < text.length(); i++) {
            digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return digits;
    }
}
