package org.quantlims.io.internal.read.skyline;

import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;

/** Reads a Skyline report, which has no signature but the names of its columns. */
public final class SkylineReader extends GridReader {
    public SkylineReader() {
        super("skyline-csv", "Skyline report", "molecule", "peptide", "precursor");
    }

    @Override
    protected boolean startsAt(Row row, Row next) {
        ExportHeader header = ExportHeader.of(row);
        return (SkylineReport.moleculeColumn(header) >= 0 || header.has("Precursor Mz"))
                && (Replicate.isNamedInRows(header) || !Replicate.pivoted(row).isEmpty());
    }

    @Override
    protected Match grade(Grid grid) {
        return ExportHeader.of(grid.first()).isPlainTable() ? Match.NONE : Match.CERTAIN;
    }

    @Override
    protected Batch readGrid(Grid grid) {
        return new SkylineReport(grid).read();
    }
}
