package org.quantlims.io.internal.read.perkinelmer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;
import org.quantlims.io.internal.read.export.KeyValues;
import org.quantlims.io.internal.read.export.Lines;
import org.quantlims.io.internal.read.kit.Rows;

/** Reads TotalChrom's ASCII report, which is one injection. Its commas are both delimiters and decimal marks. */
public final class TotalChromReader extends GridReader {
    private static final Pattern MANUAL = Pattern.compile("[A-Z*]{0,3}[M*][A-Z*]{0,3}");
    private static final Pattern EXPONENT = Pattern.compile("\\d+[eE][-+]\\d+");

    public TotalChromReader() {
        super("totalchrom-tx0", "PerkinElmer TotalChrom ASCII report", "software version");
    }

    @Override
    protected boolean startsAt(Row row, Row next) {
        return row.text(0).startsWith("=====") && ExportHeader.of(next, 0, 1).has("Software Version:");
    }

    @Override
    protected Batch readGrid(Grid grid) {
        Source source = grid.source();
        List<Row> rows = grid.rowsBelow(grid.first().line());
        for (int i = 1; i < rows.size(); i++) {
            if (startsAt(rows.get(i - 1), rows.get(i))) {
                throw rows.get(i).error(Text.of("export.secondInjection"));
            }
        }
        if (rows.stream().noneMatch(row -> row.text(0).startsWith("Report stored in ASCII file"))) {
            throw source.error(Text.of("totalchrom.noEnd"));
        }
        ExportBatch batch = new ExportBatch(source);
        KeyValues fields = new KeyValues(source);
        for (int i = 0; i < rows.size(); i++) {
            addFields(rows.get(i), fields);
            ExportHeader header =
                    i >= 2 && isRule(rows.get(i)) ? header(source, rows.get(i - 2), rows.get(i - 1)) : null;
            if (header != null && header.has("Area", "Height")) {
                // The tables after the first list its peaks again, by group, or the components that are missing.
                readTable(source, header, rows.subList(i + 1, rows.size()), fields, batch);
                return batch.build();
            }
        }
        throw batch.noPeakTable(Text.of("export.addAreas"));
    }

    private static boolean isRule(Row row) {
        return Rows.texts(row).allMatch(cell -> cell.isEmpty() || cell.startsWith("--"));
    }

    /** A decimal comma is not quoted here, so 1,00 comes as two cells. */
    private static void addFields(Row row, KeyValues fields) {
        for (int column = 0; column < row.size(); column++) {
            String value = row.text(column + 1);
            if (row.text(column).endsWith(":") && !value.endsWith(":")) {
                boolean split = Cells.isCount(value) && row.text(column + 2).matches("\\d+(?:[eE][-+]\\d+)?");
                fields.put(row.line(), row.text(column), split ? value + "." + row.text(column + 2) : value);
            }
        }
    }

    private static ExportHeader header(Source source, Row names, Row units) {
        return ExportHeader.of(Lines.row(
                source,
                names.line(),
                IntStream.range(0, Math.max(names.size(), units.size()))
                        .mapToObj(column -> names.text(column) + " " + units.text(column))
                        .toList()));
    }

    private static void readTable(
            Source source, ExportHeader header, List<Row> below, KeyValues fields, ExportBatch batch) {
        Columns columns = Columns.in(header)
                .with(Field.RT, "Time [min]", "Ret. Time [min]")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.AMOUNT, "Adjusted Amount", "Amount", "Concentration")
                .with(Field.VIAL_AMOUNT, "Raw Amount")
                .withMarks(MANUAL, "BL");
        ExportedInjection injection = batch.injection(
                        1, ExportedInjection.fileName(fields.text("Raw Data File")), fields.text("Sample Name"))
                .dilution(fields.number("Dilution Factor"))
                .factor(Column.SAMPLE_AMOUNT, fields.quantity("Sample Amount"))
                .factor(Column.INJECTION_VOLUME, fields.quantity("Sample Volume"))
                .acquired(fields.text("Data Acquisition Time"));
        batch.otherDate(fields.text("Date"));
        List<Row> rows = below.stream()
                .takeWhile(
                        row -> !isRule(row) && !row.text(0).matches("(?:Missing Component|Report stored|No peaks).*"))
                .map(row -> mended(source, row, header))
                .toList();
        Cells cells = Cells.of(source, rows, List.of(columns));
        double shares = 0;
        for (Row row : rows) {
            header.requireFit(row);
            String name = row.text(header.find("Component Name", "Name"));
            if (!name.isEmpty() || !row.text(0).equals("-")) {
                batch.add(
                        injection,
                        batch.peak(injection, row, columns, cells).analyte(name).channel(fields.text("Channel")));
                shares += Objects.requireNonNullElse(cells.numberIfAny(row, header.find("Area [%]")), 0.0);
            }
        }
        batch.noteMissingArea(shares);
    }

    /** In the table only a number with an exponent lacks its quotation marks, as 1,97e+06 does. */
    private static Row mended(Source source, Row row, ExportHeader header) {
        int surplus = row.size() - header.row().size();
        if (surplus <= 0) {
            return row;
        }
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < row.size(); column++) {
            boolean split = column > 0
                    && row.text(column).matches("-?\\d")
                    && EXPONENT.matcher(row.text(column + 1)).matches();
            cells.add(split ? row.text(column) + "," + row.text(++column) : row.text(column));
        }
        return Lines.row(source, row.line(), cells);
    }
}
