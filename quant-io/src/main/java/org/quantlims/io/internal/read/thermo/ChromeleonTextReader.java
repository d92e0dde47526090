package org.quantlims.io.internal.read.thermo;

import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Chromeleon's summary table alone, as it is copied or exported to text: four header rows, injections, statistics. */
public final class ChromeleonTextReader extends ThermoReader {
    public ChromeleonTextReader() {
        super("chromeleon-txt", "Thermo Chromeleon summary as text");
    }

    @Override
    List<Sheet> sheets(Source source) {
        return ChromeleonReader.summaries(source).isEmpty() ? tables(source) : List.of();
    }

    private static List<Sheet> tables(Source source) {
        return sheetsWith(source, ChromeleonBlock.NAME, ChromeleonTextReader::hasFourHeaderRows);
    }

    /** A plain table can have the same titles, but it has an injection under them and not a component. */
    private static boolean hasFourHeaderRows(List<Row> top) {
        for (int i = 0; i + 3 < top.size(); i++) {
            int name = top.get(i).indexOf(ChromeleonBlock.NAME);
            if (ChromeleonBlock.isHeader(top.get(i))) {
                return top.subList(i + 2, i + 4).stream()
                        .allMatch(row ->
                                row.text(name - 1).isEmpty() && row.text(name).isEmpty());
            }
        }
        return false;
    }

    @Override
    public Batch read(Source source) {
        List<Sheet> sheets = tables(source);
        if (sheets.isEmpty()) {
            throw source.error(Text.of("export.otherFormat", description()));
        }
        ExportBatch batch = new ExportBatch(source);
        DistinctPeaks peaks = new DistinctPeaks(batch);
        for (Sheet sheet : sheets) {
            ChromeleonBlock.readAll(source, sheet, peaks);
            if (sheet.isText()) {
                requireEnd(sheet, batch);
            }
        }
        if (peaks.isEmpty()) {
            throw batch.noPeakTable(Text.of("export.addAreas"));
        }
        return batch.build();
    }

    private static void requireEnd(Sheet sheet, ExportBatch batch) {
        Row header = sheet.top().stream()
                .filter(ChromeleonBlock::isHeader)
                .findFirst()
                .orElseThrow();
        Row last = header;
        for (Row row : sheet.below(header.line())) {
            last = row;
        }
        if (Cells.isCount(last.text(header.indexOf(ChromeleonBlock.NAME) - 1))) {
            ExportHeader.of(header).requireFit(last);
            batch.note(Text.of("chromeleon.noStatistics"));
        }
    }
}
