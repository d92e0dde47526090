package org.quantlims.io.internal.read.thermo;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Sheet;

/** TraceFinder's results grid: a row for each compound in each injection. */
public final class TraceFinderReader implements BatchReader {
    /** T1 is a compound's first target peak, and T1C1 an ion that only confirms it. */
    private static final Pattern CONFIRMING_ION = Pattern.compile("T\\d+C\\d+.*");

    @Override
    public String id() {
        return "tracefinder-xlsx";
    }

    @Override
    public String description() {
        return "Thermo TraceFinder results grid";
    }

    @Override
    public Match detect(Source source) {
        return Thermo.detect(() -> grids(source));
    }

    private static List<Sheet> grids(Source source) {
        return Thermo.sheets(source, "Filename", top -> top.stream().anyMatch(TraceFinderReader::isHeader));
    }

    private static boolean isHeader(Row row) {
        return row.indexOf("Compound") >= 0
                && row.indexOf("Filename") >= 0
                && Stream.of("Actual RT", "Theoretical Amt", "Calculated Amt").anyMatch(name -> row.indexOf(name) >= 0);
    }

    @Override
    public Batch read(Source source) {
        List<Sheet> grids = grids(source);
        if (grids.isEmpty()) {
            throw source.error(
                    "no header has Compound, Filename and Actual RT or an amount",
                    "Export TraceFinder's results grid with those columns");
        }
        DistinctPeaks peaks = new DistinctPeaks(source);
        for (Sheet sheet : grids) {
            Row header = sheet.top().stream()
                    .filter(TraceFinderReader::isHeader)
                    .findFirst()
                    .orElseThrow();
            Grid grid = new Grid(source, sheet, header);
            for (Row row : sheet.below(header.line())) {
                if (!isHeader(row)
                        && !CONFIRMING_ION.matcher(grid.text(row, "Peak Label")).matches()) {
                    Thermo.requireWhole(sheet, row, header.size() - 1);
                    peaks.add(row, peak(grid, row));
                }
            }
        }
        return peaks.toBatch().build();
    }

    private static Peak peak(Grid grid, Row row) {
        Role role = Thermo.role(grid.text(row, "Sample Type"));
        boolean internal = grid.text(row, "Type").equalsIgnoreCase("Internal Standard");
        boolean excluded = grid.text(row, "Excluded").equalsIgnoreCase("True")
                || grid.text(row, "Active").equalsIgnoreCase("False");
        return grid.peak(row)
                .analyte(grid.required(row, "Compound"))
                .channel(grid.text(row, "Peak Label"))
                .role(role)
                .isInternalStandard(internal)
                .conc(internal ? null : grid.nominal(role, row, "Theoretical Amt"))
                .isConc(internal ? grid.nonZero(row, "Theoretical Amt") : null)
                .rt(grid.nonZero(row, "Actual RT"))
                .exclude(excluded ? "excluded in TraceFinder" : null)
                .build();
    }
}
