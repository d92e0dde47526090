package org.quantlims.io.internal.read.waters;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.MarkColumn;
import org.quantlims.io.internal.read.export.VendorFields;

/** Reads the rows under one header of a TargetLynx summary, which are alike by compound and by sample. */
final class SummaryRows {
    private static final List<String> FACTORS = List.of("Factor1", "Factor2", "Factor3", "Pk.Factor");

    /** The amount's column is headed by its unit, once the method names one. */
    private static final Pattern UNIT =
            Pattern.compile("[mµμunpf]M|(?i:[mµμunpf]?(?:g|mol|I?U) ?/ ?\\S{1,12}|pp[mbt]|[mµμunpf](?:g|mol))");

    // The titles of the first ion start with "1º", whose second character depends on the code page.
    private static final Pattern ION_AREA = Pattern.compile("1\\D{1,3} Area");
    private static final Pattern ION_RATIO = Pattern.compile("1\\D{1,3} Ratio \\(Actual\\)");
    private static final Pattern ION_FLAG = Pattern.compile("1\\D{1,3} Ratio Flag");

    private final Cells cells;
    private final ExportBatch batch;
    private final Map<String, String> compounds;
    private final Columns columns;
    private final String unit;
    private final int name;
    private final int id;
    private final int flags;
    private final int trace;
    private final int standard;
    private final int divisor;
    private final int[] factors;

    /** @param compounds the compounds' names by their numbers, by which IS# refers to them */
    SummaryRows(ExportHeader header, Map<String, String> compounds, Cells cells, ExportBatch batch) {
        this.cells = cells;
        this.batch = batch;
        this.compounds = compounds;
        this.columns = columns(header);
        this.unit = header.has("Conc.") ? "" : header.row().text(header.find(UNIT));
        this.name = header.find("Name");
        this.id = header.find("ID", "Sample ID");
        this.flags = flagsColumn(header);
        this.trace = header.find("Trace", "Quan Trace");
        this.standard = header.find("IS#");
        this.divisor = header.find("Divisor1");
        this.factors = FACTORS.stream()
                .mapToInt(header::find)
                .filter(column -> column >= 0)
                .toArray();
    }

    private static int flagsColumn(ExportHeader header) {
        return header.find("Primary Flags", "Primary Flag", "Detection Flags", "Flags");
    }

    static Columns columns(ExportHeader header) {
        if (!header.has("Name")) {
            throw header.row().error(Text.of("targetlynx.noName"));
        }
        return Columns.in(header)
                .with(Field.RT, "RT")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.IS_AREA, "IS Area")
                .with(Field.NOMINAL, "Std. Conc")
                .with(Field.TYPE, "Type")
                .with(Field.AMOUNT, "Conc.")
                .with(Field.AMOUNT, header.find(UNIT))
                .with(Field.DEVIATION, "%Dev")
                .with(Field.RESPONSE_RATIO, "Response")
                .with(Field.INJECTION_VOLUME, "Inj. Vol")
                .with(Field.ACQUIRED, "Acq.Date")
                .with(Field.CLOCK, "Acq.Time")
                .with(Field.CONFIRM_AREA, header.find(ION_AREA))
                .with(Field.OVER_CONFIRM, header.find(ION_RATIO))
                .withMark(TargetLynx.MARKED, flagsColumn(header))
                .withMarks(MarkColumn.TICKED, "R.T. Tolerance Flag")
                .withMark(MarkColumn.TICKED, header.find(ION_FLAG))
                .requireResponse();
    }

    String name(Row row) {
        return row.text(name);
    }

    void add(ExportedInjection injection, String compound, Row row) {
        Peak.Builder peak = batch.peak(injection, row, columns, cells)
                .analyte(compound)
                .unit(unit)
                .internalStandard(compounds.get(row.text(standard)));
        if (!row.text(id).isEmpty()) {
            peak.set(Column.VENDOR_ID, row.text(id));
        }
        Double area = cells.nonZero(row, columns.of(Field.AREA));
        TargetLynx.exclude(peak, row.text(flags), area != null);
        if (area == null) {
            // The flags for the retention time and the ion ratio stay raised after a peak was deleted.
            peak.set(Column.VENDOR_FLAG, TargetLynx.mark(row.text(flags)));
        }
        VendorFields.factor(peak, Column.MULTIPLIER, multiplier(row));
        if (area != null
                && !columns.has(Field.IS_AREA)
                && !compounds.containsKey(row.text(standard))
                && isRatio(row, area)) {
            batch.note(Text.of("targetlynx.noStandardArea"));
        }
        batch.add(injection, peak, row.text(trace));
    }

    /** With no internal standard the response is the area or the height, and the height need not be in the table. */
    private boolean isRatio(Row row, double area) {
        Double response = cells.numberIfAny(row, columns.of(Field.RESPONSE_RATIO));
        return response != null
                && response < area / 2
                && !response.equals(cells.nonZero(row, columns.of(Field.HEIGHT)));
    }

    /** Returns the product of the user's factors over the divisor, or null if all are unset, which is zero. */
    private @Nullable Double multiplier(Row row) {
        Double by = VendorFields.usable(cells.numberIfAny(row, divisor));
        Double product = by == null ? null : Double.valueOf(1 / by);
        for (int column : factors) {
            Double factor = VendorFields.usable(cells.numberIfAny(row, column));
            product = factor == null ? product : Double.valueOf(VendorFields.product(factor, product));
        }
        return product;
    }
}
