package org.quantlims.io.internal.read.waters;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Block;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.GridReader;

/** Reads the summary reports of TargetLynx and QuanLynx: a block for each compound, or one for each sample. */
public final class TargetLynxReader extends GridReader {
    private static final String BY_COMPOUND = "Quantify Compound Summary Report";
    private static final String BY_SAMPLE = "Quantify Sample Summary Report";
    private static final Pattern COMPOUND = Pattern.compile("Compound ?(?:\\d+|name)? ?:(.*)");
    private static final Pattern NUMBER = Pattern.compile("Compound ?(\\d+) ?:");
    private static final Pattern SAMPLE = Pattern.compile("Sample Name:(.*?)(?:Sample ID:.*)?");
    private static final String SAMPLE_ID = "Sample ID:";
    private static final Pattern PREAMBLE = Pattern.compile("(?:Quantify |Printed|Dataset|Last Altered|sep=).*");

    public TargetLynxReader() {
        super(
                "targetlynx-txt",
                "Waters TargetLynx summary",
                BY_COMPOUND.toLowerCase(Locale.ROOT),
                BY_SAMPLE.toLowerCase(Locale.ROOT));
    }

    /**
     * The report's title shows no delimiter, so the start is the first header. A report without tables is known by its
     * last line, so that reading it can say what it lacks.
     */
    @Override
    protected boolean startsAt(Row row, Row next) {
        return isHeader(row)
                || (next.size() == 0 && PREAMBLE.matcher(row.text(0)).matches());
    }

    @Override
    protected Batch readGrid(Grid grid) {
        ExportBatch batch = new ExportBatch(grid.source());
        boolean bySample = grid.rowsAbove().stream().anyMatch(row -> row.text(0).equalsIgnoreCase(BY_SAMPLE));
        List<Block> blocks =
                Block.split(grid, TargetLynxReader::isHeader, bySample ? "Sample Name" : "Compound", batch);
        if (blocks.isEmpty()) {
            throw batch.noPeakTable(Text.of("targetlynx.addColumns"));
        }
        Cells cells = Block.cells(grid.source(), blocks, SummaryRows::columns);
        IntStream.range(0, bySample ? 0 : blocks.size())
                .filter(i -> title(blocks.get(i), COMPOUND).isEmpty())
                .findFirst()
                .ifPresent(i -> batch.note(Text.of(
                        "targetlynx.noTitle", blocks.get(i).header().row().line(), compound(blocks.get(i), i + 1))));
        Map<String, String> numbered = bySample ? Map.of() : numbered(blocks);
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            block.statistics().forEach(batch::passOver);
            if (bySample) {
                readSample(block, cells, batch);
            } else {
                readCompound(block, i + 1, numbered, cells, batch);
            }
        }
        return batch.build();
    }

    private static boolean isHeader(Row row) {
        return row.text(0).isEmpty() && ExportHeader.of(row).has("Name", "Area");
    }

    /** Returns the names of the compounds whose titles have their numbers. */
    private static Map<String, String> numbered(List<Block> blocks) {
        Map<String, String> names = new HashMap<>();
        for (int i = 0; i < blocks.size(); i++) {

            for (Row row : blocks.get(i).titles()) {
                Matcher number = NUMBER.matcher(row.text(0));
                if (number.lookingAt()) {
                    names.put(number.group(1), compound(blocks.get(i), i + 1));
                }
            }
        }
        return names;
    }

    private static String compound(Block block, int place) {
        String name = title(block, COMPOUND);
        return name.isEmpty() ? "Compound " + place : name;
    }

    private static void readCompound(
            Block block, int number, Map<String, String> numbered, Cells cells, ExportBatch batch) {
        String compound = compound(block, number);
        SummaryRows peaks = new SummaryRows(block.header(), numbered, cells, batch);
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
        ExportedInjection injection = batch.injection(block.header().row().line(), "", title(block, SAMPLE))
                .state(Column.VENDOR_ID, sampleId(block));
        Map<String, String> numbered = new HashMap<>();
        int number = block.header().find("#");
        if (number >= 0) {
            block.rows()
                    .forEach(row -> numbered.put(
                            row.text(number), row.text(block.header().find("Name"))));
        }
        numbered.remove("");
        SummaryRows peaks = new SummaryRows(block.header(), numbered, cells, batch);
        block.rows().forEach(row -> peaks.add(injection, peaks.name(row), row));
    }

    /** The ID follows the sample's name in the title. A spreadsheet may have split that into cells. */
    private static String sampleId(Block block) {
        for (Row row : block.titles()) {
            for (int column = 0; column < row.size(); column++) {
                int at = row.text(column).indexOf(SAMPLE_ID);
                if (at >= 0) {
                    String id =
                            row.text(column).substring(at + SAMPLE_ID.length()).strip();
                    return id.isEmpty() ? row.text(column + 1) : id;
                }
            }
        }
        return "";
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
}
