package org.quantlims.io.internal.read.openlab;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.KeyValues;
import org.quantlims.io.internal.read.export.Signals;

/** Walks the boxes of an OpenLab text report: a sample, then a signal and its peaks, and so on. */
final class BoxedReport {
    private static final Pattern MANUAL = Pattern.compile("MM.*|.*m");

    private final Source source;
    private final ExportBatch batch;

    private final Set<ExportedInjection> withoutTable = new HashSet<>();
    private @Nullable ExportedInjection injection;
    private @Nullable ExportHeader header;
    private String signal = "";
    private double sum;
    private int summed;

    BoxedReport(Source source) {
        this.source = source;
        this.batch = new ExportBatch(source);
    }

    Batch read() {
        boolean hasTable = false;
        for (List<Row> box : Boxes.of(source)) {
            if (box.isEmpty()) {
                continue;
            }
            ExportHeader titles = ExportHeader.of(box.get(0));
            if (titles.has("RT [min]") && titles.has("Area", "Height")) {
                header = titles;
                hasTable = true;
                readPeaks(titles, box.subList(1, box.size()));
            } else if (header != null && box.get(0).size() == header.row().size() && continues(header, box.get(0))) {
                readPeaks(header, box);
            } else {
                readFields(box);
            }
        }
        if (!hasTable) {
            throw batch.noPeakTable(Text.of("export.addAreas"));
        }
        withoutTable.forEach(each -> each.exclude("the report has no peak table for this injection"));

        return batch.build();
    }

    /** A table can go on after a page's footer, without its titles. */
    private static boolean continues(ExportHeader titles, Row row) {
        return row.indexOf("Sum") >= 0 || Cells.plainNumber(row.text(titles.find("RT [min]"))) != null;
    }

    private void readFields(List<Row> box) {
        KeyValues fields = new KeyValues(source);
        for (Row row : box) {
            for (int column = 0; column + 1 < row.size(); column += 2) {
                fields.put(row.line(), row.text(column), row.text(column + 1));
            }
        }
        if (!fields.text("Sample Name").isEmpty()) {
            injection = batch.injection(
                            box.get(0).line(),
                            ExportedInjection.fileName(fields.text("Data File")),
                            fields.text("Sample Name"))
                    .role(batch.role(fields.text("Sample Type")))
                    .dilution(fields.number("Dilution Factor", "Dilution"))
                    .factor(Column.MULTIPLIER, fields.quantity("Multiplier"))
                    .factor(Column.SAMPLE_AMOUNT, fields.quantity("Sample Amount"))
                    .factor(Column.INJECTION_VOLUME, fields.quantity("Inj. Volume"))
                    .acquired(fields.text("Injection Date"));
            withoutTable.add(injection);
            endTable();
        }
        if (!fields.text("Signal").isEmpty() && !fields.text("Signal").equals(signal)) {
            signal = fields.text("Signal");
            endTable();
        }
    }

    private void endTable() {
        header = null;
        sum = 0;
        summed = 0;
    }

    private void readPeaks(ExportHeader titles, List<Row> rows) {
        ExportedInjection current =
                injection == null ? batch.injection(titles.row().line(), "", "") : injection;
        injection = current;
        withoutTable.remove(current);

        Columns columns = Columns.in(titles)
                .with(Field.RT, "RT [min]")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.AMOUNT, "Concentration")
                .with(Field.VIAL_AMOUNT, "Amount")
                .withMarks(MANUAL, "Type");
        Cells cells = Cells.of(source, rows, List.of(columns));
        for (Row row : rows) {
            titles.requireFit(row);
            Double area = cells.number(row, columns.of(Field.AREA));
            if (row.indexOf("Sum") >= 0 && Cells.plainNumber(row.text(columns.of(Field.RT))) == null) {
                requireSum(row, columns.of(Field.AREA), area);
            } else {
                batch.add(
                        current,
                        batch.peak(current, row, columns, cells)
                                .analyte(row.text(titles.find("Name", "Compound Name", "Compound")))
                                .channel(Signals.detector(signal)));
                sum += area == null ? 0 : area;
                summed++;
            }
        }
    }

    /** The sum shows that no row is missing and that the pieces of each number were joined rightly. */
    private void requireSum(Row row, int column, @Nullable Double printed) {
        if (printed != null
                && Math.abs(sum - printed) > (summed + 1) * Cells.lastDigit(row.text(column)) + 1e-9 * printed) {
            throw row.error(column, Text.of("export.otherSum"));
        }
        endTable();
    }
}
