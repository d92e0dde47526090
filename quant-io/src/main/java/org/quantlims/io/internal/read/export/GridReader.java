package org.quantlims.io.internal.read.export;

import java.util.List;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** A reader of an export that is rows of cells, whatever delimiter the instrument or a spreadsheet saved it with. */
public abstract class GridReader implements BatchReader {
    private final List<String> keywords;

    /** Takes words in lower case, one of which every such export has near its start. */
    protected GridReader(String... keywords) {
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
        Grid grid = Grid.find(source, keywords, this::startsAt);
        return grid == null ? Match.NONE : grade(grid);
    }

    @Override
    public final Batch read(Source source) {
        Grid grid = Grid.find(source, keywords, this::startsAt);
        if (grid == null) {
            throw source.error(
                    "this does not start as a " + description() + " does",
                    "Check the file, or leave out --reader to have its format detected");
        }
        return readGrid(grid);
    }
}
