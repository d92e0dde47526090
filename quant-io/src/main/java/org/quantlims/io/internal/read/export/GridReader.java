package org.quantlims.io.internal.read.export;

import java.util.List;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.HiddenRows;

/** A reader of an export that is rows of cells, as text with any delimiter or saved as a workbook. */
public abstract class GridReader extends ExportReader {
    private final List<String> keywords;

    /** @param keywords words in lower case, one of which every such export has near its start */
    protected GridReader(String id, String description, String... keywords) {
        super(id, description);
        this.keywords = List.of(keywords);
    }

    /** Returns whether the export starts with this row. The second is the next that is not blank. */
    protected abstract boolean startsAt(Row row, Row next);

    protected abstract Batch readGrid(Grid grid);

    /** Grades a file whose start was found. */
    protected Match grade(Grid grid) {
        return Match.CERTAIN;
    }

    @Override
    public final Match detect(Source source) {
        try {
            List<Grid> grids = Grid.find(source, keywords, this::startsAt);
            return grids.isEmpty() ? Match.NONE : grade(grids.get(0));
        } catch (QuantException unreadableWorkbook) {
            // The table reader claims every workbook, and says what is wrong with this one.
            return Match.NONE;
        }
    }

    @Override
    public final Batch read(Source source) {
        List<Grid> grids = Grid.find(source, keywords, this::startsAt);
        if (grids.isEmpty()) {
            throw source.error(Text.of("export.otherFormat", description()));
        }
        if (grids.size() > 1) {
            throw source.error(Text.of(
                    "export.twoSheets",
                    QuantException.quote(grids.get(0).sheet().name()),
                    QuantException.quote(grids.get(1).sheet().name())));
        }
        Batch read = readGrid(grids.get(0));
        if (grids.get(0).sheet().hiddenLines().isEmpty()) {
            return read;
        }
        Batch.Builder warned = Batch.builder().addAll(read);
        HiddenRows.warnings(grids.get(0).sheet(), read.peaks()).forEach(warned::warn);
        return warned.build();
    }
}
