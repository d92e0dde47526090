package org.quantlims.io.internal.read.sciex;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.MarkColumn;

/** The columns of a Sciex results table, under the names of MultiQuant and Sciex OS, then those of Analyst. */
final class ResultsTable {
    private record Component(ExportedInjection injection, String name) {}

    private final Grid grid;
    private final ExportTable table;
    private final ExportHeader header;
    private final ExportBatch batch;
    private final Columns columns;
    private final int sample;
    private final int component;
    private final int[] identity;
    private final int componentType;
    private final int isStandard;
    private final int standardName;
    private final int used;
    private final int group;

    private final AnalystPreamble preamble;
    private final Map<String, String> quantifiers = new HashMap<>();
    private final Map<String, String> qualifiers = new HashMap<>();
    private final Map<Component, Double> qualifierAreas = new HashMap<>();
    private final Set<Component> listed = new HashSet<>();
    private final Map<Component, Peak.Builder> standardsInColumns = new LinkedHashMap<>();

    ResultsTable(Grid grid) {
        this.grid = grid;
        this.table = grid.tableUnder(grid.first());
        this.header = table.header();
        this.batch = new ExportBatch(grid.source());
        this.columns = Columns.in(header)
                .with(Field.RT, "Retention Time", "Analyte Retention Time")
                .with(Field.AREA, "Area", "Analyte Peak Area")
                .with(Field.HEIGHT, "Height", "Analyte Peak Height")
                .with(Field.IS_AREA, "IS Area", "IS Peak Area")
                .with(Field.IS_CONC, "IS Actual Concentration", "IS Concentration")
                .with(Field.NOMINAL, "Actual Concentration", "Analyte Concentration")
                .with(Field.DILUTION, "Dilution Factor")
                .with(Field.TYPE, "Sample Type")
                .with(Field.UNIT, "Conc. Units", "Concentration Units", "Analyte Units")
                .with(Field.AMOUNT, "Calculated Concentration")
                .with(Field.ACCURACY, "Accuracy", "Accuracy (%)")
                .with(Field.INJECTION_VOLUME, "Injection Volume")
                .with(Field.SAMPLE_AMOUNT, "Weight To Volume Ratio")
                .with(Field.ACQUIRED, "Acquisition Date & Time", "Acquisition Date")
                .with(Field.CLOCK, "Acquisition Time")
                .withMarks(MarkColumn.TICKED, "Modified", "Record Modified")
                .withMarks(MarkColumn.MANUAL, "Integration Type", "Analyte Integration Type")
                .withMarks(MarkColumn.ANY, "Outlier Reasons")
                .requireResponse();
        this.sample = header.find("Sample Name");
        this.component = header.find("Component Name", "Analyte Peak Name");
        this.identity = new int[] {
            header.find("Original Filename", "File Name"),
            sample,
            header.find("Sample Index"),
            header.find("Acquisition Date & Time", "Acquisition Date")
        };
        this.componentType = header.find("Component Type");
        this.isStandard = header.find("IS");
        this.standardName = header.find("IS Name", "IS Peak Name");
        this.used = header.find("Used", "Use Record");
        this.group = header.find("Component Group Name");

        this.preamble = new AnalystPreamble(grid);
    }

    Batch read() {
        grid.requireWhole(List.of(table), batch);
        Cells cells = Cells.of(grid.source(), table.rows(), List.of(columns));
        Columns ofStandard = Columns.in(header)
                .with(Field.RT, "IS Retention Time")
                .with(Field.AREA, "IS Area", "IS Peak Area")
                .with(Field.HEIGHT, "IS Height", "IS Peak Height")
                .with(Field.DILUTION, "Dilution Factor")
                .with(Field.TYPE, "Sample Type");
        if (component < 0) {
            batch.note(Text.of("sciex.noAnalyte"));
        }
        Set<String> components = new HashSet<>();
        long rows = 0;
        for (Row row : table.rows()) {
            String name = component < 0 ? "analyte" : row.text(component);
            if (name.isEmpty()
                    || (row.text(identity[0]).isEmpty() && row.text(sample).isEmpty())) {
                batch.passOver(row);
            } else if (row.text(componentType).startsWith("Qualifier")) {
                readQualifier(row, name, cells);
            } else {
                readRow(row, name, cells, ofStandard);
                components.add(name);
                rows++;
            }
        }
        batch.noteGaps(rows, components.size());
        qualifierAreas.forEach((of, area) -> batch.confirm(of.injection, quantifiers.getOrDefault(of.name, ""), area));
        standardsInColumns.forEach((standard, peak) -> {
            if (!listed.contains(standard)) {
                batch.add(standard.injection, peak);
            }
        });
        return batch.build();
    }

    private ExportedInjection injectionOf(Row row, String name) {
        StringBuilder key = new StringBuilder();
        for (int column : identity) {
            key.append(row.text(column)).append('\t');
        }
        // One data file holds many samples, so the sample's name is the better name for an injection.
        String file = row.text(sample).isEmpty() ? ExportedInjection.fileName(row.text(identity[0])) : "";
        return batch.injectionOf(key.toString(), name, () -> batch.injection(row.line(), file, row.text(sample)));
    }

    /** The first qualifier of a group confirms the group's quantifier. */
    private void readQualifier(Row row, String name, Cells cells) {
        String of = Cells.name(row, group);
        if (!of.isEmpty() && qualifiers.computeIfAbsent(of, unused -> name).equals(name)) {
            qualifierAreas.computeIfAbsent(
                    new Component(injectionOf(row, name), of),
                    unused -> cells.numberIfAny(row, columns.of(Field.AREA)));
        }
    }

    private void readRow(Row row, String name, Cells cells, Columns ofStandard) {
        ExportedInjection injection = injectionOf(row, name);
        String named = component < 0 ? null : name;
        String standard =
                standardName < 0 && ofStandard.hasResponse() ? preamble.standard(named) : Cells.name(row, standardName);
        boolean internal =
                Cells.isTrue(row, isStandard, false) || row.text(componentType).startsWith("Internal Standard");
        Peak.Builder peak = batch.peak(injection, row, columns, cells)
                .analyte(name)
                .internalStandard(standard)
                .isInternalStandard(internal);
        preamble.curve(named).addTo(peak);

        if (!internal && group >= 0) {
            quantifiers.putIfAbsent(row.text(group), name);
        }
        String unit = header.unit(columns.of(Field.NOMINAL));
        if (!unit.isEmpty()) {
            peak.unit(unit);
        }
        if (!Cells.isTrue(row, used, true) && isUseChosen(row)) {
            peak.exclude("marked as not used in the Sciex table");
        }
        batch.add(injection, peak);
        listed.add(new Component(injection, name));
        if (!standard.isEmpty() && ofStandard.hasResponse()) {
            standardsInColumns.computeIfAbsent(
                    new Component(injection, standard),
                    unused -> batch.peak(injection, row, ofStandard, cells).analyte(standard));
        }
    }

    /** Analyst's Use Record is a choice only for standards and QCs. */
    private boolean isUseChosen(Row row) {
        Role role = batch.role(row.text(columns.of(Field.TYPE)));
        return header.has("Used") || role == Role.STANDARD || role == Role.QC;
    }
}
