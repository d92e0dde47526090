package org.quantlims.io.internal.read.openlab;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportReader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.Workbook;

/** Reads the tables of an OpenLab CDS sequence report: results by compound, and perhaps a list of the injections. */
public final class OpenLabTableReader extends ExportReader {
    private static final String LINE = "Line#";

    /** In a text the results follow the list of injections. */
    private static final int SEARCHED_ROWS = 5000;

    public OpenLabTableReader() {
        super("openlab-table", "OpenLab CDS report table");
    }

    @Override
    public Match detect(Source source) {
        try {
            return sheets(source).stream().anyMatch(OpenLabTableReader::hasResults) ? Match.CERTAIN : Match.NONE;
        } catch (QuantException unreadableWorkbook) {
            // The table reader claims every workbook, and says what is wrong with this one.
            return Match.NONE;
        }
    }

    /** Returns the sheets that have a header, or a text under the delimiter that shows one. */
    private static List<Sheet> sheets(Source source) {
        boolean workbook = Workbook.matches(source);
        if (!workbook && !source.head().contains(LINE)) {
            return List.of();
        }
        Stream<Sheet> sheets =
                Sheet.all(source).stream().filter(sheet -> sheet.top().stream().anyMatch(OpenLabTableReader::isHeader));
        return (workbook ? sheets : sheets.limit(1)).toList();
    }

    private static boolean isHeader(Row row) {
        // A quick test first. It looks only for the "#" of "Line#", since a workbook may break a title anywhere.
        if (Rows.texts(row).noneMatch(cell -> cell.endsWith("#"))) {
            return false;
        }
        ExportHeader header = ExportHeader.of(row);
        return header.has(LINE) && header.has("Sample Name");
    }

    private static boolean isResults(ExportHeader header) {
        return header.has("RT [min]") && header.has("Area", "Peak Height");
    }

    private static boolean hasResults(Sheet sheet) {
        Iterator<Row> rows = sheet.below(0).iterator();
        for (int i = 0; i < SEARCHED_ROWS && rows.hasNext(); i++) {
            Row row = rows.next();
            if (isHeader(row) && isResults(ExportHeader.of(row))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Batch read(Source source) {
        ExportBatch batch = new ExportBatch(source);
        List<ExportTable> all = new ArrayList<>();
        for (Sheet sheet : sheets(source)) {
            Grid grid = Grid.of(source, sheet);
            List<ExportTable> tables = tables(grid, batch);
            grid.requireWhole(tables, batch);
            all.addAll(tables);
        }
        Map<Boolean, List<ExportTable>> byKind =
                all.stream().collect(Collectors.partitioningBy(table -> isResults(table.header())));
        List<ExportTable> results = requireNonNull(byKind.get(true));
        if (results.isEmpty()) {
            throw batch.noPeakTable(Text.of("openlab.addColumns"));
        }
        return new SequenceReport(source, requireNonNull(byKind.get(false)), batch).read(results);
    }

    /** The header is repeated above each compound's rows. */
    private static List<ExportTable> tables(Grid grid, ExportBatch batch) {
        List<ExportTable> tables = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        ExportHeader header = null;
        for (Row row : grid.rowsBelow(0)) {
            if (isHeader(row)) {
                header = ExportHeader.of(row);
                rows = new ArrayList<>();
                tables.add(new ExportTable(header, rows));
            } else if (header != null && Cells.isCount(row.text(header.find(LINE)))) {
                rows.add(row);
            } else if (header != null && !row.text(header.find("Area")).isEmpty()) {
                batch.passOver(row);
            }
        }
        return tables;
    }
}
