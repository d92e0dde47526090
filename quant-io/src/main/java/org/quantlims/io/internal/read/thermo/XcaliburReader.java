package org.quantlims.io.internal.read.thermo;

import java.util.List;
import java.util.regex.Pattern;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.MarkColumn;
import org.quantlims.io.internal.read.export.StatedCurve;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Xcalibur Quan's long report: a workbook with a sheet for each component. */
public final class XcaliburReader extends ThermoReader {
    private static final String NAME_LABEL = "Component Name";
    private static final Pattern STATUS = Pattern.compile("(?i)(?!Not Found$|Excluded$|NA$).+");
    private static final Pattern MANUAL_CODE = Pattern.compile("M.|.M");

    public XcaliburReader() {
        super("xcalibur-xls", "Thermo Xcalibur Quan long report");
    }

    @Override
    List<Sheet> sheets(Source source) {
        return sheetsWith(
                source,
                NAME_LABEL,
                top -> !top.isEmpty()
                        && top.get(0).text(0).equals(NAME_LABEL)
                        && top.stream().anyMatch(XcaliburReader::isHeader));
    }

    private static boolean isHeader(Row row) {
        return row.indexOf("Filename") == 0 && row.indexOf("Sample Type") > 0;
    }

    @Override
    public Batch read(Source source) {
        List<Sheet> sheets = sheets(source);
        if (sheets.isEmpty()) {
            throw source.error(Text.of("xcalibur.noSheet"));
        }
        ExportBatch batch = new ExportBatch(source);
        DistinctPeaks peaks = new DistinctPeaks(batch);
        for (Sheet sheet : sheets) {
            if (!sheet.name().equals("Component") && !sheet.name().equals("mdlCalcs")) {
                read(source, sheet, peaks);
            }
        }
        return batch.build();
    }

    private static void read(Source source, Sheet sheet, DistinctPeaks peaks) {
        // The sheet's own name is cut short and garbled where the component's is long.
        Row named = sheet.top().get(1);
        Row titles = sheet.top().stream()
                .filter(XcaliburReader::isHeader)
                .findFirst()
                .orElseThrow();
        if (named.line() == titles.line() || named.text(0).isEmpty()) {
            throw named.error(Text.of("xcalibur.noName", NAME_LABEL));
        }
        ExportHeader header = ExportHeader.of(titles);
        Columns columns = columns(header)
                .with(Field.RT, "RT")
                .with(Field.NOMINAL, "Exp Amt")
                .with(Field.IS_AREA, "ISTD Area")
                .with(Field.IS_CONC, "ISTD Calc Amt", "ISTD Base Amt")
                .with(Field.AMOUNT, "Calc Amt")
                .with(Field.ACQUIRED, "Acq Date")
                .with(Field.INJECTION_VOLUME, "Inj Vol")
                .with(Field.SAMPLE_AMOUNT, "Sample Wt")
                .withMarks(STATUS, "Peak Status")
                .withMarks(MarkColumn.MANUAL, "Integ. Type")
                .withMarks(MANUAL_CODE, "Integ Code");
        ExportHeader above = ExportHeader.of(sheet.top().get(0));
        StatedCurve curve = StatedCurve.of(
                named.text(above.find("Curve Index")),
                named.text(above.find("Origin Index")),
                named.text(above.find("Weighting Index")));
        Cells cells = Cells.of(source, sheet.below(titles.line()), List.of(columns));
        for (Row row : sheet.below(titles.line())) {
            if (row.text(0).startsWith("Created By")) {
                break;
            }
            if (!row.text(0).isEmpty() && !isHeader(row)) {
                requireWhole(sheet, row, titles.size() - 1);
                required(row, header, "Sample Type");
                String unit = row.text(header.find("Units"));
                boolean excluded = row.text(header.find("Peak Status")).contains("Excluded");
                peaks.add(
                        row,
                        required(row, header, "Filename"),
                        row.text(header.find("Sample Name")),
                        columns,
                        cells,
                        peak -> curve.addTo(peak)
                                .analyte(named.text(0))
                                .unit(unit.equals("NA") ? null : unit)
                                .exclude(excluded ? "excluded in Xcalibur" : null));
            }
        }
    }
}
