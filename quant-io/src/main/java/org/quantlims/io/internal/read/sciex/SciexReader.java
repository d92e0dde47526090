package org.quantlims.io.internal.read.sciex;

import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;

/** Reads the results table of MultiQuant, Sciex OS and Analyst: a row for each injection and component. */
public final class SciexReader extends GridReader {
    public SciexReader() {
        super("sciex-txt", "Sciex results table", "component name", "analyte peak");
    }

    @Override
    protected boolean startsAt(Row row, Row next) {
        ExportHeader header = ExportHeader.of(row);
        return header.has("Sample Name", "Original Filename")
                && header.has("Component Name", "Analyte Peak Name", "Analyte Peak Area");
    }

    @Override
    protected Match grade(Grid grid) {
        return ExportHeader.of(grid.first()).isPlainTable() ? Match.NONE : Match.CERTAIN;
    }

    @Override
    protected Batch readGrid(Grid grid) {
        return new ResultsTable(grid).read();
    }
}
