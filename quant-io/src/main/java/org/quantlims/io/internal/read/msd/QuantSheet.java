package org.quantlims.io.internal.read.msd;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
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

/** The sheet QRes of the workbook: fields of the injection, then a row for each compound of the method. */
final class QuantSheet extends GridReader {
    QuantSheet() {
        super(MsdReader.ID, MsdReader.DESCRIPTION, "comp #");
    }

    @Override
    protected boolean startsAt(Row row, Row next) {
        return row.indexOf("Comp #") >= 0
                && ExportHeader.of(row).has("Compound Name")
                && ExportHeader.of(row).has("RT (min)");
    }

    @Override
    protected Batch readGrid(Grid grid) {
        KeyValues fields = new KeyValues(grid.source());
        grid.rowsAbove().forEach(fields::putCells);
        ExportBatch batch = new ExportBatch(grid.source());
        ExportedInjection injection = MsdReader.injection(batch, fields);
        ExportHeader header = ExportHeader.of(grid.first());
        Columns columns = Columns.in(header)
                .with(Field.RT, "RT (min)")
                .with(Field.AREA, "Area", "Response")
                .with(Field.AMOUNT, "Amount")
                .with(Field.AMOUNT_UNIT, "Units")
                .requireResponse();
        List<Row> rows = new ArrayList<>();
        for (Row row : grid.rowsBelow(grid.first().line())) {
            if (startsAt(row, row)) {
                throw row.error(Text.of("export.secondInjection"));
            }
            if (row.text(header.find("Comp #")).matches("\\d+(?:\\)|[.,]0)?")) {
                rows.add(row);
            } else if (!row.text(columns.of(Field.AREA)).isEmpty()) {
                batch.passOver(row);
            }
        }
        if (rows.isEmpty()) {
            throw batch.noPeakTable(Text.of("msd.quantify"));
        }
        grid.requireWhole(List.of(new ExportTable(header, rows)), batch);
        Cells cells = Cells.of(grid.source(), rows, List.of(columns));
        rows.forEach(row -> batch.add(
                injection, batch.peak(injection, row, columns, cells).analyte(row.text(header.find("Compound Name")))));
        return batch.build();
    }
}
