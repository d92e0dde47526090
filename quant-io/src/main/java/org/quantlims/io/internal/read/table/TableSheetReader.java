package org.quantlims.io.internal.read.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.SheetReader;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;

/** Reads Quant's own sample sheet from CSV, TSV, XLSX or XLS. */
public final class TableSheetReader implements SheetReader {
    private static final Pattern NAME = Pattern.compile("(?is).*samples\\.\\w+");

    @Override
    public String id() {
        return "sample-sheet";
    }

    /** Claims any file, so that reading it can say what is wrong; with certainty one named and headed as a sheet. */
    @Override
    public Match detect(Source source) {
        try {
            boolean certain = NAME.matcher(source.name()).matches()
                    && has(source, column -> column == Column.INJECTION)
                    && !has(source, Heading::isResponse);
            return certain ? Match.CERTAIN : Match.POSSIBLE;
        } catch (QuantException unreadableWorkbook) {
            return Match.POSSIBLE;
        }
    }

    private static boolean has(Source source, Predicate<Column> column) {
        return TableFinder.candidates(source, column).stream().anyMatch(TableFinder.Candidate::complete);
    }

    @Override
    public Batch apply(Source sheet, Batch batch) {
        if (!has(sheet, column -> column == Column.INJECTION) && LevelSheet.matches(sheet, batch)) {
            return new LevelSheet(sheet).applyTo(batch);
        }
        return SampleSheet.read(sheet).applyTo(batch);
    }

    @Override
    public List<TablePreview> preview(Source source) {
        return Previews.of(source, TableFinder.candidates(source, any -> true), SampleSheet.COLUMNS);
    }
}
