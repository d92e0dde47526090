package org.quantlims.io.internal.read.agilent;

import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;

/** Reads the batch table of MassHunter Quantitative Analysis, whose first header row groups the second's columns. */
public final class MassHunterReader extends GridReader {
    public MassHunterReader() {
        super("masshunter-quant", "MassHunter batch table", " results", " method");
    }

    @Override
    protected boolean startsAt(Row row, Row next) {
        if (isTransposed(row)) {
            return ExportHeader.of(next).has("Name", "Transition", "Area");
        }
        int firstCompound = 1;
        while (firstCompound < row.size() && row.text(firstCompound).isEmpty()) {
            firstCompound++;
        }
        return (row.text(0).isEmpty() || row.text(0).equalsIgnoreCase("Sample"))
                && ColumnGroup.isMethodOrResults(row.text(firstCompound))
                && ExportHeader.of(next, 0, firstCompound).has("Data File", "Name", "Type", "Acq. Date-Time");
    }

    @Override
    protected Batch readGrid(Grid grid) {
        ExportBatch batch = new ExportBatch(grid.source());
        ExportTable table = grid.tableUnder(grid.second());
        grid.requireWhole(List.of(table), batch);
        List<ColumnGroup> groups = ColumnGroup.split(grid.first(), grid.second());
        if (isTransposed(grid.first())) {
            CompoundRows.read(grid.source(), table, groups, batch);
        } else {
            SampleRows.read(grid.source(), table, groups, batch);
        }
        return batch.build();
    }

    private static boolean isTransposed(Row titles) {
        return titles.text(0).equalsIgnoreCase("Compound Method");
    }
}
