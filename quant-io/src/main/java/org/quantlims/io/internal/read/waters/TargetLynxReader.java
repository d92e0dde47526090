package org.quantlims.io.internal.read.waters;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.Text;
import org.quantlims.io.internal.read.export.Block;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;
import org.quantlims.io.internal.read.export.Header;

/** Reads the summary reports of TargetLynx and QuanLynx: a block for each compound, or one for each sample. */
public final class TargetLynxReader extends GridReader {
    private static final String BY_COMPOUND = "Quantify Compound Summary Report";
    private static final String BY_SAMPLE = "Quantify Sample Summary Report";
    private static final Pattern COMPOUND = Pattern.compile("Compound ?(?:\\d+|name)? ?:(.*)");
    private static final Pattern SAMPLE = Pattern.compile("Sample Name:(.*?)(?:Sample ID:.*)?");
    private static final Pattern PREAMBLE = Pattern.compile("(?:Quantify |Printed|Dataset|Last Altered|sep=).*");
    private static final List<String> FACTORS = List.of("Factor1", "Factor2", "Factor3", "Divisor1");

    public TargetLynxReader() {
        super(BY_COMPOUND.toLowerCase(Locale.ROOT), BY_SAMPLE.toLowerCase(Locale.ROOT));
    }

    @Override
    public String id() {
        return "targetlynx-txt";
    }

    @Override
    public String description() {
        return "Waters TargetLynx summary";
    }

    /** The report's title shows no delimiter, so the start is the first header; or the end of a report without one. */
    @Override
    protected boolean startsAt(Row row, Row next) {
        return isHeader(row)
                || (next.size() == 0 && PREAMBLE.matcher(row.text(0)).matches());
    }

    @Override
    protected Batch readGrid(Grid grid) {
        ExportBatch batch = new ExportBatch(grid.source());
        boolean bySample = StreamSupport.stream(grid.rows().spliterator(), false)
                .takeWhile(row -> row.line() < grid.first().line())
                .anyMatch(row -> row.text(0).equalsIgnoreCase(BY_SAMPLE));
        List<Block> blocks =
                Block.split(grid, TargetLynxReader::isHeader, bySample ? "Sample Name" : "Compound", batch);
        if (blocks.isEmpty()) {
            throw batch.noPeakTable(Text.of("targetlynx.addColumns"));
        }
        Cells cells = Block.cells(grid.source(), blocks, TargetLynxReader::columns);
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            block.extras().forEach(batch::passOver);
            if (bySample) {
                readSample(block, cells, batch);
            } else {
                readCompound(block, i + 1, cells, batch);
            }
        }
        return batch.build();
    }

    private static boolean isHeader(Row row) {
        return row.text(0).isEmpty() && Header.of(row).has("Name", "Area");
    }

    private static Columns columns(Header header) {
        if (!header.has("Name")) {
            throw header.row().error(Text.of("targetlynx.noName"));
        }
        return Columns.in(header)
                .with(Field.RT, "RT")
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.IS_AREA, "IS Area")
                .with(Field.NOMINAL, "Std. Conc")
                .with(Field.TYPE, "Type")
                .requireResponse();
    }

    private static void readCompound(Block block, int number, Cells cells, ExportBatch batch) {
        String compound = title(block, COMPOUND);
        if (compound.isEmpty()) {
            compound = "Compound " + number;
            batch.note(Text.of("targetlynx.noTitle", block.header().row().line(), compound));
        }
        PeakRows peaks = new PeakRows(block.header(), cells, batch);
        int order = block.header().find("#");
        int time = block.header().find("Acq.Time");
        for (Row row : block.rows()) {
            String name = peaks.name(row);
            ExportedInjection injection = batch.injectionOf(
                    name + '\t' + row.text(order) + '\t' + row.text(time),
                    "table " + number,
                    () -> batch.injection(row.line(), "", name));
            peaks.add(injection, compound, row);
        }
    }

    private static void readSample(Block block, Cells cells, ExportBatch batch) {
        ExportedInjection injection = batch.injection(block.header().row().line(), "", title(block, SAMPLE));
        PeakRows peaks = new PeakRows(block.header(), cells, batch);
        block.rows().forEach(row -> peaks.add(injection, peaks.name(row), row));
    }

    /** Returns the name in a block's title. A title that someone edited may be a bare name, or absent. */
    private static String title(Block block, Pattern form) {
        String name = "";
        boolean formal = false;
        for (Row row : block.titles()) {
            Matcher title = form.matcher(row.text(0));
            if (title.matches()) {
                name = title.group(1).isBlank() ? row.text(1) : title.group(1).strip();
                formal = true;
            } else if (!formal && !PREAMBLE.matcher(row.text(0)).matches()) {
                name = row.text(0);
            }
        }
        return name;
    }

    /** Reads the rows under one header, which are alike in both reports. */
    private static final class PeakRows {
        private final Cells cells;
        private final ExportBatch batch;
        private final Columns columns;
        private final int name;
        private final int flags;
        private final int trace;
        private final int[] factors;

        PeakRows(Header header, Cells cells, ExportBatch batch) {
            this.cells = cells;
            this.batch = batch;
            this.columns = columns(header);
            this.name = header.find("Name");
            this.flags = header.find("Primary Flags", "Primary Flag", "Detection Flags", "Flags");
            this.trace = header.find("Trace", "Quan Trace");
            this.factors = FACTORS.stream().mapToInt(header::find).toArray();
        }

        String name(Row row) {
            return row.text(name);
        }

        void add(ExportedInjection injection, String compound, Row row) {
            Peak.Builder peak = batch.peak(injection, row, columns, cells).analyte(compound);
            if (row.text(flags).contains("X")) {
                peak.exclude("excluded in TargetLynx");
            } else if (row.text(flags).contains("-") && cells.nonZero(row, columns.of(Field.AREA)) != null) {
                peak.exclude("deleted in TargetLynx");
            }
            for (int i = 0; i < factors.length; i++) {
                batch.unappliedFactor(FACTORS.get(i), cells.number(row, factors[i]));
            }
            batch.add(injection, peak, row.text(trace));
        }
    }
}
