package org.quantlims.io.internal.read.shimadzu;

import java.util.List;
import java.util.regex.Pattern;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Block;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;

/** Reads the text of Shimadzu's quant browser: a block for each compound, a row for each injection. */
public final class QuantBrowserReader extends GridReader {
    private static final Pattern FAILED = Pattern.compile("(?i)(?!-+$|Pass|OK).+");

    public QuantBrowserReader() {
        super("shimadzu-quant-browser", "Shimadzu quant browser text", "id#");
    }

    @Override
    protected boolean startsAt(Row row, Row next) {
        return row.text(0).equalsIgnoreCase("ID#") && Cells.isCount(row.text(1)) && isName(next);
    }

    @Override
    protected Batch readGrid(Grid grid) {
        ExportBatch batch = new ExportBatch(grid.source());
        List<Block> blocks = Block.split(grid, QuantBrowserReader::isHeader, "ID#", batch);
        if (blocks.isEmpty()) {
            throw batch.noPeakTable(Text.of("shimadzu.addColumns"));
        }
        requireStatistics(blocks);
        Cells cells = Block.cells(grid.source(), blocks, QuantBrowserReader::columns);
        blocks.forEach(block -> readBlock(block, cells, batch));
        return batch.build();
    }

    private static boolean isName(Row row) {
        return row.text(0).equalsIgnoreCase("Name");
    }

    private static boolean isHeader(Row row) {
        return row.text(0).isEmpty() && ExportHeader.of(row).has("Data Filename", "Sample Name");
    }

    private static Columns columns(ExportHeader header) {
        return Columns.in(header)
                .with(Field.RT, "Ret. Time")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.TAILING, "Tailing F.")
                .with(Field.PLATES, "NTP(USP)", "NTP(EP)", "NTP(JP)")
                .with(Field.RESOLUTION, "Resolution(USP)", "Resolution(EP)", "Resolution(JP)")
                .with(Field.IS_AREA, "ISTD Area")
                .with(Field.NOMINAL, "Std. Conc.")
                .with(Field.DILUTION, "Dilution Factor", "Dil. Factor")
                .with(Field.TYPE, "Sample Type")
                .with(Field.AMOUNT, "Conc.")
                .with(Field.ACCURACY, "Accuracy[%]")
                .with(Field.LEVEL, "Level#")
                .with(Field.SAMPLE_AMOUNT, "Sample Amount")
                .with(Field.INJECTION_VOLUME, "Inj. Volume", "Injection Volume")
                .with(Field.ACQUIRED, "Date Acquired")
                .with(Field.CONFIRM_PERCENT, "Ref.1 Act%")
                .withMarks(AsciiInjection.MARKED, "Mark")
                .withMarks(FAILED, "QC Check Results")
                .requireResponse();
    }

    /** Every block ends with the same statistics rows, if any does. */
    private static void requireStatistics(List<Block> blocks) {
        Block last = blocks.get(blocks.size() - 1);
        if (last.statistics().size() < blocks.get(0).statistics().size()) {
            throw last.header().row().error(Text.of("shimadzu.noStatistics"));
        }
    }

    private static void readBlock(Block block, Cells cells, ExportBatch batch) {
        ExportHeader header = block.header();
        String compound = block.titles().stream()
                .filter(QuantBrowserReader::isName)
                .map(row -> row.text(1))
                .filter(name -> !name.isEmpty())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> header.row().error(Text.of("shimadzu.noCompound")));
        Columns columns = columns(header);
        int fileColumn = header.find("Data Filename");
        int sampleColumn = header.find("Sample Name");
        String part = "table at " + header.row().line();
        for (Row row : block.rows()) {
            String file = ExportedInjection.fileName(row.text(fileColumn));
            String sample = Cells.name(row, sampleColumn);
            ExportedInjection injection =
                    batch.injectionOf(file + '\t' + sample, part, () -> batch.injection(row.line(), file, sample));
            Peak.Builder peak = batch.peak(injection, row, columns, cells).analyte(compound);
            if (columns.has(Field.RT) && cells.nonZero(row, columns.of(Field.RT)) == null) {
                peak.area(null).height(null).set(Column.VENDOR_CONC, null);
                if (cells.nonZero(row, columns.of(Field.AREA)) != null) {
                    batch.note(Text.of("shimadzu.unidentified"));
                }
            }
            batch.add(injection, peak);
        }
    }
}
