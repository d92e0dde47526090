package org.quantlims.io.internal.read.skyline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.VendorFields;

/** The rows of a Skyline report. Transitions stay apart, as channels: a sum would mix in the qualifiers. */
final class SkylineReport {

    private static final Pattern QUANTIFIED = Pattern.compile("([-+]?[\\d.,]+(?:E[-+]?\\d+)?|NaN)(?: (\\S{1,20}))?");

    /** A precursor is written as its m/z, its charge and then its label, unless that is light. */
    private static final Pattern LABELLED = Pattern.compile("(?:\\d.*|.*(?= \\(heavy\\))) \\(([^()]+)\\)");

    private record Repeat(ExportedInjection injection, String analyte, String trace, String area) {}

    private record Pending(
            ExportedInjection injection, Peak.Builder peak, String analyte, String trace, String method) {}

    private final Grid grid;
    private final ExportTable table;
    private final ExportBatch batch;
    private final int molecule;
    private final int precursor;
    private final int product;
    private final int precursorText;
    private final int label;
    private final int quantitative;
    private final int standardType;
    private final int normalization;
    private final int multiplier;
    private final Map<String, ExportedInjection> injections = new HashMap<>();
    private final Set<Repeat> totals = new HashSet<>();
    private final Normalization standards;
    private final Map<String, String> confirmingIons = new HashMap<>();
    private final Set<String> parts = new HashSet<>();
    private final List<Pending> peaks = new ArrayList<>();

    SkylineReport(Grid grid) {
        this.grid = grid;
        this.table = grid.tableUnder(grid.first());
        this.batch = new ExportBatch(grid.source());
        ExportHeader header = table.header();
        this.molecule = moleculeColumn(header);
        this.precursor =
                header.find("Precursor Mz", "Precursor", "Precursor Name", "Precursor Adduct", "Precursor Charge");
        this.product = header.find("Product Mz", "Transition", "Product Name", "Fragment Ion");
        this.precursorText = header.find("Precursor");
        this.label = header.find("Isotope Label Type");
        this.quantitative = header.find("Quantitative");
        this.standardType = header.find("Standard Type");
        this.normalization = header.find("Normalization Method");
        this.standards = new Normalization(header, batch);
        this.multiplier = header.find("Concentration Multiplier");
    }

    static int moleculeColumn(ExportHeader header) {
        return header.find(
                "Molecule Name",
                "Molecule",
                "Peptide Modified Sequence",
                "Peptide",
                "Peptide Sequence",
                "Precursor Ion Name");
    }

    Batch read() {
        if (molecule < 0) {
            throw grid.first().error(Text.of("skyline.noMolecule"));
        }
        List<Replicate> replicates = Replicate.of(table.header());
        grid.requireWhole(List.of(table), batch);
        Cells cells = Cells.of(
                grid.source(),
                table.rows(),
                replicates.stream().map(replicate -> replicate.columns).toList());
        for (Row row : table.rows()) {
            if (row.text(molecule).isEmpty()) {
                batch.passOver(row);
            } else {
                replicates.forEach(replicate -> readPeak(row, replicate, cells));
            }
        }
        Map<List<String>, String> links = new HashMap<>();
        for (Pending pending : peaks) {
            pending.peak.internalStandard(links.computeIfAbsent(
                    List.of(pending.analyte, pending.method),
                    unused -> standards.standard(pending.analyte, pending.method)));
            batch.add(pending.injection, pending.peak, pending.trace);
        }
        batch.noteGaps(peaks.size(), parts.size());
        return batch.build();
    }

    private void readPeak(Row row, Replicate replicate, Cells cells) {

        String name = replicate.name(row);
        String file = Cells.name(row, replicate.fileColumn);
        if (name.isEmpty() && file.isEmpty()) {
            batch.passOver(row);
            return;
        }
        ExportedInjection injection =
                injections.computeIfAbsent(name + '\t' + file, unused -> batch.injection(row.line(), file, name));
        String isotope = labelOf(row);
        String analyte = Normalization.name(row.text(molecule), isotope);
        String trace = Cells.mass(row, precursor);
        int area = replicate.columns.of(Field.AREA);
        if (replicate.byTransition) {
            trace = product < 0 ? trace : (trace + ">" + Cells.mass(row, product));
            if (!Cells.isTrue(row, quantitative, true)) {
                confirm(injection, analyte, trace, cells.numberIfAny(row, area));
                return;
            }
        }
        boolean found =
                cells.nonZero(row, area) != null || cells.nonZero(row, replicate.columns.of(Field.HEIGHT)) != null;
        if (found && isTruncated(row, replicate, cells)) {
            batch.doubt(
                    injection,
                    analyte,
                    Text.of(
                            "skyline.truncated",
                            grid.source().name(),
                            row.line(),
                            QuantException.quote(analyte),
                            QuantException.quote(name.isEmpty() ? file : name)));
        }
        if (!replicate.byTransition && !totals.add(new Repeat(injection, analyte, trace, row.text(area)))) {
            return; // A precursor's total is repeated on the row of each of its transitions.
        }
        Peak.Builder peak = batch.peak(injection, row, replicate.columns, cells)
                .analyte(analyte)
                .isInternalStandard(
                        !isotope.isEmpty() || !Cells.name(row, standardType).isEmpty());
        describeStandard(peak, row, replicate, cells);
        standards.add(row, row.text(molecule), isotope, found);

        parts.add(analyte + '\t' + trace);
        InputLimit.ROWS.check(peaks.size() + 1L, grid.source().name());
        peaks.add(new Pending(injection, peak, analyte, trace, row.text(normalization)));
    }

    /** Returns a row's isotope label, or empty text if it is light. A lab names its own label types. */
    private String labelOf(Row row) {
        String type = Cells.name(row, label);
        Matcher labelled = LABELLED.matcher(row.text(precursorText));
        if (type.isEmpty() && labelled.matches()) {
            type = labelled.group(1);
        }
        if (type.equalsIgnoreCase(Normalization.LIGHT)) {
            return "";
        }
        return type.equalsIgnoreCase(Normalization.HEAVY) ? Normalization.HEAVY : type;
    }

    /** A transition says whether it is cut off, and a precursor counts its transitions that are. */
    private static boolean isTruncated(Row row, Replicate replicate, Cells cells) {
        if (replicate.byTransition && replicate.truncated >= 0) {
            return Cells.isTrue(row, replicate.truncated, false);
        }
        Double count = cells.numberIfAny(row, replicate.truncatedCount);
        return (count != null && count > 0) || Cells.isTrue(row, replicate.truncated, false);
    }

    /** The first transition of a molecule that is not quantitative confirms it. */
    private void confirm(ExportedInjection injection, String analyte, String trace, @Nullable Double area) {
        if (confirmingIons.computeIfAbsent(analyte, unused -> trace).equals(trace)) {
            batch.confirm(injection, analyte, area);
        }
    }

    /** A molecule's own nominal value wins; otherwise it is the replicate's, times the molecule's multiplier. */
    private void describeStandard(Peak.Builder peak, Row row, Replicate replicate, Cells cells) {
        Matcher quantified = QUANTIFIED.matcher(row.text(replicate.quantification));
        if (quantified.matches()) {
            VendorFields.amount(peak.unit(quantified.group(2)), Cells.plainNumber(quantified.group(1)), "");
        }
        Peak read = peak.build();
        if (read.role() != Role.STANDARD && read.role() != Role.QC) {
            return;
        }
        if (read.conc() == null || replicate.columns.of(Field.NOMINAL) == replicate.levelColumn) {
            Double level = cells.number(row, replicate.levelColumn);
            Double factor = cells.number(row, multiplier);
            peak.conc(level == null || factor == null ? level : Double.valueOf(level * factor));
        }
        if (read.role() == Role.STANDARD && Cells.isTrue(row, replicate.excluded, false)) {
            peak.exclude("excluded from the calibration in Skyline");
        }
    }
}
