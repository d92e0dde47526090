package org.quantlims.io.internal.read.thermo;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.MarkColumn;
import org.quantlims.io.internal.read.export.ResponseRatios;
import org.quantlims.io.internal.read.workbook.Sheet;

/** TraceFinder's results grid: a row for each compound in each injection. */
public final class TraceFinderReader extends ThermoReader {
    /** T1 is a compound's first target peak, and T1C1 an ion that only confirms it. */
    private static final Pattern CONFIRMING_ION = Pattern.compile("T\\d+C\\d+.*");

    private static final Pattern FIRST_ION = Pattern.compile("T1C1(?!\\d).*");

    public TraceFinderReader() {
        super("tracefinder-xlsx", "Thermo TraceFinder results grid");
    }

    @Override
    List<Sheet> sheets(Source source) {
        return sheetsWith(source, "Filename", top -> top.stream().anyMatch(TraceFinderReader::isHeader));
    }

    private static boolean isHeader(Row row) {
        return row.indexOf("Compound") >= 0
                && row.indexOf("Filename") >= 0
                && Stream.of("Actual RT", "Theoretical Amt", "Calculated Amt").anyMatch(name -> row.indexOf(name) >= 0);
    }

    @Override
    public Batch read(Source source) {
        List<Sheet> grids = sheets(source);
        if (grids.isEmpty()) {
            throw source.error(Text.of("tracefinder.noHeader"));
        }
        ExportBatch batch = new ExportBatch(source);
        DistinctPeaks peaks = new DistinctPeaks(batch);
        ResponseRatios ratios = new ResponseRatios();
        grids.forEach(sheet -> read(source, sheet, batch, peaks, ratios));
        batch.link(ratios);
        return batch.build();
    }

    private static void read(
            Source source, Sheet sheet, ExportBatch batch, DistinctPeaks peaks, ResponseRatios ratios) {
        Row titles = sheet.top().stream()
                .filter(TraceFinderReader::isHeader)
                .findFirst()
                .orElseThrow();
        ExportHeader header = ExportHeader.of(titles);
        Columns columns = columns(header)
                .with(Field.RT, "Actual RT")
                .with(Field.NOMINAL, "Theoretical Amt")
                .with(Field.IS_AREA, "ISTD Response")
                .with(Field.IS_CONC, "ISTD Amt")
                .with(Field.RESPONSE_RATIO, "Response Ratio")
                .with(Field.AMOUNT, "Sample Amt")
                .with(Field.VIAL_AMOUNT, "Calculated Amt")
                .with(Field.UNIT, "Final Units")
                .with(Field.DEVIATION, "%Diff")
                .with(Field.ACQUIRED, "Acquisition Date", "Acquisition Time")
                .withMarks(MarkColumn.MANUAL, "Integration Mode")
                .withMarks(MarkColumn.ANY, "Flag Details");
        Cells cells = Cells.of(source, sheet.below(titles.line()), List.of(columns));
        for (Row row : sheet.below(titles.line())) {
            String label = row.text(header.find("Peak Label"));
            if (isHeader(row)) {
                continue;
            }
            String file = row.text(header.find("Filename"));
            String sample = row.text(header.find("Sample Name"));
            if (CONFIRMING_ION.matcher(label).matches()) {
                if (FIRST_ION.matcher(label).matches() && !file.isEmpty()) {
                    batch.confirm(
                            peaks.injection(row, file, sample),
                            row.text(header.find("Compound")),
                            cells.numberIfAny(row, columns.of(Field.AREA)));
                }
                continue;
            }
            requireWhole(sheet, row, titles.size() - 1);
            boolean excluded = Cells.isTrue(row, header.find("Excluded"), false)
                    || !Cells.isTrue(row, header.find("Active"), true);
            Peak added = peaks.add(
                    row,
                    required(row, header, "Filename"),
                    sample,
                    columns,
                    cells,
                    peak -> peak.analyte(required(row, header, "Compound"))
                            .channel(label)
                            .isInternalStandard(row.text(header.find("Type")).equalsIgnoreCase("Internal Standard"))
                            .exclude(excluded ? "excluded in TraceFinder" : null));
            ratios.add(peaks.injection(row, file, sample), added, row, columns.of(Field.RESPONSE_RATIO), cells);
        }
    }
}
