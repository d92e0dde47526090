package org.quantlims.io.internal.read.agilent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quantlims.api.InputLimit;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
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
import org.quantlims.io.internal.read.export.Lines;
import org.quantlims.io.internal.read.export.Signals;
import org.quantlims.io.internal.read.export.VendorFields;

/** One injection of a ChemStation CSV report. Its peaks bear the name of file 00, so that they stay one injection. */
final class ChemStationCsvReport {
    private final Source description;
    private final char delimiter;
    private final KeyValues fields;
    private final Map<String, Integer> lines = new HashMap<>();
    private final Signals signals = new Signals();
    private final ExportHeader header;
    private final Columns columns;
    private final ExportBatch batch;
    private final ExportedInjection injection;

    ChemStationCsvReport(Source description, char delimiter) {
        this.description = description;
        this.delimiter = delimiter;
        this.fields = new KeyValues(description);
        this.batch = new ExportBatch(description);
        List<String> titles = new ArrayList<>();
        int firstTitle = 1;
        for (Row row : description.rows(delimiter)) {
            String key = row.text(0);
            fields.put(row.line(), key, row.text(1) + (key.equals("Data File") ? row.text(2) : ""));
            if (key.equals("Column " + (titles.size() + 1)) && row.size() > 1) {
                String unit = row.text(2).replaceAll("[\\[\\]]", "");
                firstTitle = titles.isEmpty() ? row.line() : firstTitle;
                titles.add(row.text(1) + (unit.isEmpty() ? "" : " [" + unit + "]"));
                InputLimit.COLUMNS.check(titles.size(), description.name());
            } else if (key.equals("Signal " + (lines.size() + 1))) {
                lines.put(key, row.line());
                signals.add(signal(lines.size()));
            }
        }
        if (titles.isEmpty()
                || lines.isEmpty()
                || !counts("Number of Columns", titles.size())
                || !counts("Number of Signals", lines.size())) {
            throw description.error(Text.of("chemstation.noColumns"));
        }
        this.header = ExportHeader.of(Lines.row(description, firstTitle, titles));
        this.columns = Columns.in(header)
                .with(Field.RT, "Retention Time", "RetTime")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.AMOUNT, "Amount")
                .withMarks(ChemStation.MANUAL_TYPE, "Peak Type")
                .requireResponse();
        this.injection = ChemStation.injection(batch, 1, fields);
        if (fields.text("Report Title").matches(".*(?:Internal Standard|ISTD).*")) {
            batch.note(Text.of("export.unnamedStandard"));
        }
    }

    private boolean counts(String key, int found) {
        return fields.text(key).isEmpty() || fields.text(key).equals(String.valueOf(found));
    }

    int signalCount() {
        return lines.size();
    }

    /** Returns a name for a signal that is unique, though two can have one description. */
    private String signal(int number) {
        return fields.text("Signal " + number) + ", signal " + number;
    }

    void readSignal(int number, Source file) {
        Integer line = lines.get("Signal " + number);
        if (line == null) {
            throw file.error(Text.of("chemstation.otherSignal", description.name(), number));
        }
        Iterable<Row> rows = file.rows(delimiter);
        Cells cells = Cells.of(file, rows, List.of(columns));
        int amount = columns.of(Field.AMOUNT);
        double shares = 0;
        for (Row row : rows) {
            if (row.isBlank()) {
                continue;
            }
            header.requireFit(row);
            Peak.Builder peak = batch.peak(injection, line, row, columns, cells)
                    .analyte(Cells.name(row, header.find("Compound Name", "Name")))
                    .channel(signals.channel(signal(number)));
            batch.add(injection, VendorFields.amount(peak, cells.numberIfAny(row, amount), header.unit(amount)));
            shares += Objects.requireNonNullElse(cells.numberIfAny(row, header.find("Area %")), 0.0);
        }
        // ChemStation scales the percentages by both factors.
        batch.noteMissingArea(
                shares / Math.min(1, VendorFields.product(1, fields.number("Multiplier"), fields.number("Dilution"))));
    }

    Batch build() {
        return batch.build();
    }
}
