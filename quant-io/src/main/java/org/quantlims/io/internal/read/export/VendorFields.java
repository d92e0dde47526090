package org.quantlims.io.internal.read.export;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;

/** What a row says beside its measurement: the vendor's own result, factors, confirming ion and marks. */
public final class VendorFields {
    private VendorFields() {}

    /** @param standardOrQc whether the row can be one; a level or an accuracy on any other row means nothing */
    static void read(Peak.Builder peak, Row row, Columns columns, Cells cells, boolean standardOrQc) {
        Function<Field, @Nullable Double> value = field -> cells.numberIfAny(row, columns.of(field));
        factor(peak, Column.MULTIPLIER, value.apply(Field.MULTIPLIER));
        factor(peak, Column.SAMPLE_AMOUNT, value.apply(Field.SAMPLE_AMOUNT));
        factor(peak, Column.INJECTION_VOLUME, value.apply(Field.INJECTION_VOLUME));
        factor(peak, Column.TAILING, value.apply(Field.TAILING));
        factor(peak, Column.PLATES, value.apply(Field.PLATES));
        factor(peak, Column.RESOLUTION, value.apply(Field.RESOLUTION));
        Double amount = value.apply(Field.AMOUNT);
        Double inVial = value.apply(Field.VIAL_AMOUNT);
        if (amount == null && inVial != null) {
            amount = product(inVial, value.apply(Field.DILUTION), value.apply(Field.MULTIPLIER));
        }
        amount(peak, amount, Cells.name(row, columns.of(Field.AMOUNT_UNIT)));
        peak.set(Column.CONFIRM_AREA, usable(confirmingArea(columns, value)));
        if (standardOrQc) {
            Double deviation = value.apply(Field.DEVIATION);
            Double accuracy = value.apply(Field.ACCURACY);
            if (accuracy == null && deviation != null) {
                accuracy = BigDecimal.valueOf(deviation)
                        .add(BigDecimal.valueOf(100))
                        .doubleValue();
            }
            peak.set(Column.VENDOR_ACCURACY, usable(accuracy));
            if (columns.has(Field.LEVEL)) {
                peak.set(Column.LEVEL, level(row, columns.of(Field.LEVEL)));
            }
        }
        peak.set(Column.BATCH, Cells.name(row, columns.of(Field.BATCH)));
        StatedCurve.of(
                        Cells.name(row, columns.of(Field.MODEL)),
                        Cells.name(row, columns.of(Field.ORIGIN)),
                        Cells.name(row, columns.of(Field.WEIGHT)))
                .addTo(peak);
        if (!columns.marks().isEmpty()) {
            peak.set(
                    Column.VENDOR_FLAG,
                    columns.marks().stream()
                            .map(mark -> mark.on(row))
                            .filter(text -> !text.isEmpty())
                            .distinct()
                            .collect(Collectors.joining("; ")));
        }
    }

    /** Returns a level's name, or empty text where the vendor writes 0 or a word for none. */
    public static String level(Row row, int column) {
        String level = Cells.name(row, column);
        return level.equals("0") || level.equals("NA") || level.equals("n.a.") ? "" : level;
    }

    private static @Nullable Double confirmingArea(Columns columns, Function<Field, @Nullable Double> value) {
        if (columns.has(Field.CONFIRM_AREA)) {
            return value.apply(Field.CONFIRM_AREA);
        }
        Double percent = value.apply(Field.CONFIRM_PERCENT);
        Double inverse = usable(value.apply(Field.OVER_CONFIRM));
        Double share =
                percent != null ? Double.valueOf(percent / 100) : inverse == null ? null : Double.valueOf(1 / inverse);
        Double area = share == null ? null : value.apply(Field.AREA);
        return area == null || share == null ? null : Double.valueOf(area * share);
    }

    /** Sets the vendor's amount, with its unit if that is not the unit of the nominal values too. */
    public static Peak.Builder amount(Peak.Builder peak, @Nullable Double amount, String unit) {
        if (usable(amount) != null && !unit.isEmpty()) {
            peak.units(Map.of(Column.VENDOR_CONC, unit));
        }
        return peak.set(Column.VENDOR_CONC, usable(amount));
    }

    /** Sets a factor, unless it is zero, which vendors write where none was entered. */
    public static void factor(Peak.Builder peak, Column column, @Nullable Double value) {
        if (value != null && value > 0) {
            peak.set(column, usable(value));
        }
    }

    /** Multiplies in decimals, so that the product shows no more digits than were printed. Zero is no factor. */
    public static double product(double first, @Nullable Double... factors) {
        BigDecimal product = BigDecimal.valueOf(first);
        for (Double factor : factors) {
            product = factor == null || factor <= 0 ? product : product.multiply(BigDecimal.valueOf(factor));
        }
        return product.doubleValue();
    }

    /** Returns null for zero, and for the huge or tiny numbers that vendors leave in a field they did not compute. */
    public static @Nullable Double usable(@Nullable Double value) {
        return value != null && Math.abs(value) > 1e-29 && Math.abs(value) < 1e29 ? value : null;
    }

    /** Returns the peaks of one chromatogram, without their amounts if those are only shares of the total response. */
    public static List<Peak> withoutPercentAmounts(List<Peak> peaks) {
        return arePercentOfTotal(peaks, Column.AREA) || arePercentOfTotal(peaks, Column.HEIGHT)
                ? peaks.stream()
                        .map(peak -> peak.toBuilder()
                                .set(Column.VENDOR_CONC, null)
                                .units(Map.of())
                                .build())
                        .toList()
                : peaks;
    }

    private static boolean arePercentOfTotal(List<Peak> peaks, Column response) {
        ToDoubleBiFunction<Peak, Column> value = (peak, column) -> Objects.requireNonNullElse(peak.number(column), 0.0);
        double total = peaks.stream()
                .mapToDouble(peak -> value.applyAsDouble(peak, response))
                .sum();
        return total > 0
                && peaks.stream()
                        .allMatch(peak -> Math.abs(value.applyAsDouble(peak, Column.VENDOR_CONC)
                                        - 100 * value.applyAsDouble(peak, response) / total)
                                < 0.06);
    }
}
