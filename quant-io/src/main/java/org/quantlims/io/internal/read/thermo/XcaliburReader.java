package org.quantlims.io.internal.read.thermo;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Xcalibur Quan's long report: a workbook with a sheet for each component. */
public final class XcaliburReader implements BatchReader {
    private static final String NAME_LABEL = "Component Name";

    @Override
    public String id() {
        return "xcalibur-xls";
    }

    @Override
    public String description() {
        return "Thermo Xcalibur Quan long report";
    }

    @Override
    public Match detect(Source source) {
        return Thermo.detect(() -> components(source));
    }

    private static List<Sheet> components(Source source) {
        return Thermo.sheets(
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
        List<Sheet> sheets = components(source);
        if (sheets.isEmpty()) {
            throw source.error(
                    "no sheet starts with Component Name and has a Filename column",
                    "Export Xcalibur's long report to Excel");
        }
        DistinctPeaks peaks = new DistinctPeaks(source);
        for (Sheet sheet : sheets) {
            if (!sheet.name().equals("Component") && !sheet.name().equals("mdlCalcs")) {
                read(source, sheet, peaks);
            }
        }
        Batch batch = peaks.toBatch().build();
        return batch.withPeaks(withInternalStandards(batch.peaks()));
    }

    private static void read(Source source, Sheet sheet, DistinctPeaks peaks) {
        // The sheet's own name is cut short and garbled where the component's is long.
        Row named = sheet.top().get(1);
        Row header = sheet.top().stream()
                .filter(XcaliburReader::isHeader)
                .findFirst()
                .orElseThrow();
        if (named.line() == header.line() || named.text(0).isEmpty()) {
            throw named.error("no name stands under " + NAME_LABEL, "Export the report again");
        }
        Grid grid = new Grid(source, sheet, header);
        for (Row row : sheet.below(header.line())) {
            if (row.text(0).startsWith("Created By")) {
                break;
            }
            if (!row.text(0).isEmpty() && !isHeader(row)) {
                Thermo.requireWhole(sheet, row, header.size() - 1);
                Role role = Thermo.role(grid.required(row, "Sample Type"));
                String unit = grid.text(row, "Units");
                peaks.add(
                        row,
                        grid.peak(row)
                                .analyte(named.text(0))
                                .role(role)
                                .conc(grid.nominal(role, row, "Exp Amt"))
                                .unit(unit.equals("NA") ? null : unit)
                                .isArea(grid.nonZero(row, "ISTD Area"))
                                .rt(grid.nonZero(row, "RT"))
                                .exclude(
                                        grid.text(row, "Peak Status").contains("Excluded")
                                                ? "excluded in Xcalibur"
                                                : null)
                                .build());
            }
        }
    }

    /** No column marks an internal standard. It is the component whose Area is another's ISTD Area in an injection. */
    private static List<Peak> withInternalStandards(List<Peak> peaks) {
        Map<String, String> analyteByArea = new HashMap<>();
        for (Peak peak : peaks) {
            if (peak.area() != null) {
                analyteByArea.put(peak.area() + " " + peak.injection(), String.valueOf(peak.analyte()));
            }
        }
        Set<String> standards = new HashSet<>();
        for (Peak peak : peaks) {
            String standard = analyteByArea.get(peak.isArea() + " " + peak.injection());
            if (standard != null && !standard.equals(peak.analyte())) {
                standards.add(standard);
            }
        }
        return peaks.stream()
                .map(peak -> peak.toBuilder()
                        .isInternalStandard(standards.contains(peak.analyte()))
                        .build())
                .toList();
    }
}
