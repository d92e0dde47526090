package org.quantlims.io.internal.read.shimadzu;

import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;

/** Reads the ASCII export of LabSolutions, LCsolution and GCMSsolution: bracketed sections, for one or many injections. */
public final class ShimadzuAsciiReader extends GridReader {
    public ShimadzuAsciiReader() {
        super("shimadzu-ascii", "Shimadzu ASCII export", "[header]");
    }

    @Override
    protected boolean startsAt(Row row, Row next) {
        return row.text(0).equalsIgnoreCase("[Header]")
                && ExportHeader.of(next, 0, 1).has("Application Name", "Data File Name");
    }

    @Override
    protected Batch readGrid(Grid grid) {
        ExportBatch batch = new ExportBatch(grid.source());
        List<Section> sections = Section.split(grid);
        grid.requireWhole(
                sections.stream().flatMap(section -> section.table().stream()).toList(), batch);
        int from = 0;
        for (int to = 1; to <= sections.size(); to++) {
            if (to == sections.size() || sections.get(to).kind() == Section.Kind.HEADER) {
                new AsciiInjection(grid.source(), sections.subList(from, to), batch).read();
                from = to;
            }
        }
        return batch.build();
    }
}
