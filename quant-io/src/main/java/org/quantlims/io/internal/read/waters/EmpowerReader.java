package org.quantlims.io.internal.read.waters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;
import org.quantlims.io.internal.read.export.KeyValues;
import org.quantlims.io.internal.read.export.Lines;

/** Reads a report that Empower has exported as ASCII: fields of one injection, then its peak table. */
public final class EmpowerReader extends GridReader {
    /** Empower writes the code of a baseline that was drawn by hand in lower case. */
    private static final Pattern MANUAL = Pattern.compile("[a-z][A-Za-z]|[A-Z][a-z]");

    private static final List<String> IDENTITY = List.of("Sample Name", "Injection Id");

    public EmpowerReader() {
        super("empower-ars", "Waters Empower ASCII report", "sample name:", "samplename:");
    }

    /** Below a title that someone added, the report must not be left to the table reader, which would miss its dilution. */
    @Override
    protected boolean startsAt(Row row, Row next) {
        return (row.line() <= 2 || next.text(0).contains(":"))
                && row.text(0).equals("#")
                && !row.text(1).isEmpty()
                && row.text(2).isEmpty()
                && !Cells.isCount(next.text(0));
    }

    @Override
    protected Batch readGrid(Grid grid) {
        KeyValues fields = new KeyValues(grid.source());
        List<ExportTable> tables = new ArrayList<>();
        List<Row> rows = null;
        for (Row written : grid.rowsBelow(grid.first().line())) {
            Row row = withoutStrayMarks(grid.source(), written);
            if (isHeader(row)) {
                ExportHeader header = ExportHeader.of(row);
                rows = new ArrayList<>();
                if (header.has("Area", "Height")) {
                    tables.add(new ExportTable(header, rows));
                }
            } else if (rows != null && Cells.isCount(row.text(0))) {
                rows.add(row);
            } else {
                addFields(grid.source(), row, fields);
            }
        }
        ExportBatch batch = new ExportBatch(grid.source());
        if (tables.isEmpty()) {
            throw batch.noPeakTable(Text.of("empower.addTable"));
        }
        readTables(grid, tables, fields, batch);
        return batch.build();
    }

    /** Empower puts a "#" of its own before the header, and before any row at which a page breaks. */
    private static Row withoutStrayMarks(Source source, Row row) {
        int from = 0;
        while (row.text(from).equals("#") && (row.text(from + 1).equals("#") || Cells.isCount(row.text(from + 1)))) {
            from++;
        }
        return from == 0
                ? row
                : Lines.row(
                        source,
                        row.line(),
                        IntStream.range(from, row.size()).mapToObj(row::text).toList());
    }

    private static boolean isHeader(Row row) {
        return row.text(0).equals("#")
                && !row.text(2).isEmpty()
                && !row.text(1).contains(":")
                && !row.text(1).startsWith("(");
    }

    private static void addFields(Source source, Row row, KeyValues fields) {
        KeyValues own = new KeyValues(source);
        own.putCells(row);
        fields.putCells(row);
        for (String key : IDENTITY) {
            if (!own.text(key).isEmpty() && !own.text(key).equals(fields.text(key))) {
                throw row.error(Text.of("export.secondInjection"));
            }
        }
    }

    private static void readTables(Grid grid, List<ExportTable> tables, KeyValues fields, ExportBatch batch) {
        ExportedInjection injection = batch.injection(1, "", fields.text("Sample Name"))
                .role(batch.role(fields.text("Sample Type")))
                .dilution(fields.number("Dilution"))
                .factor(Column.SAMPLE_AMOUNT, fields.quantity("Sample Weight"))
                .factor(Column.INJECTION_VOLUME, fields.quantity("Injection Volume"))
                .acquired(fields.text("Date Acquired"));
        // A file is one channel of an injection, and another file may be another.
        String ofFile = fields.text("Channel Name", "Processed Channel Description", "Proc. Chnl. Descr.");
        Set<List<@Nullable Object>> seen = new HashSet<>();
        double shares = 0;
        for (ExportTable table : tables) {
            ExportHeader header = table.header();
            Columns columns = Columns.in(header)
                    .with(Field.RT, "RT", "Retention Time")
                    .with(Field.AREA, "Area")
                    .with(Field.HEIGHT, "Height")
                    .with(Field.AMOUNT, "Amount")
                    .with(Field.AMOUNT_UNIT, "Units")
                    .withMarks(MANUAL, "Int Type");
            Cells cells = Cells.of(grid.source(), table.rows(), List.of(columns));
            for (Row row : table.rows()) {
                if (grid.isText()) {
                    header.requireFit(row);
                }
                String channel = row.text(header.find("Channel Name", "Channel"));
                Peak peak = batch.peak(injection, row, columns, cells)
                        .analyte(row.text(header.find("Name", "Peak Name")))
                        .channel(channel.isEmpty() ? ofFile : channel)
                        .build();
                if (seen.add(Arrays.asList(peak.analyte(), peak.channel(), peak.rt(), peak.area(), peak.height()))) {
                    batch.add(injection, peak.toBuilder());
                    shares += Objects.requireNonNullElse(cells.numberIfAny(row, header.find("% Area")), 0.0);
                }
            }
        }
        batch.noteMissingArea(shares);
    }
}
