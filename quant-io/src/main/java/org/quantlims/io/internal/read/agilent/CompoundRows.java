package org.quantlims.io.internal.read.agilent;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;

/** The transposed MassHunter table: a row for each compound, and groups of columns for each injection. */
final class CompoundRows {
    /** An injection's groups, each titled with the sample's name. */
    private static final class Sample {
        final String name;
        Columns columns;
        int file = -1;
        int standard = -1;

        Sample(String name, Columns columns) {
            this.name = name;
            this.columns = columns;
        }
    }

    private CompoundRows() {}

    static void read(Source source, ExportTable table, List<ColumnGroup> groups, ExportBatch batch) {
        ExportHeader method = groups.get(0).header();
        int name = method.find("Name");
        int transition = method.find("Transition");
        if (name < 0) {
            throw method.row().error(Text.of("masshunter.noCompounds"));
        }
        List<Sample> samples = samples(groups);
        Cells cells = Cells.of(
                source,
                table.rows(),
                samples.stream().map(sample -> sample.columns.requireResponse()).toList());
        List<ExportedInjection> injections = new ArrayList<>();
        for (Row row : table.rows()) {
            if (row.text(name).isEmpty()) {
                batch.passOver(row);
                continue;
            }
            for (int i = 0; i < samples.size(); i++) {
                Sample sample = samples.get(i);
                if (i == injections.size()) {
                    injections.add(batch.injection(row.line(), row.text(sample.file), sample.name));
                }
                Peak.Builder peak = batch.peak(injections.get(i), row, sample.columns, cells)
                        .analyte(row.text(name))
                        .internalStandard(row.text(sample.standard));
                batch.add(injections.get(i), peak, row.text(transition));
            }
        }
    }

    private static List<Sample> samples(List<ColumnGroup> groups) {
        Columns ofMethod = ColumnGroup.ofCompound(Columns.in(groups.get(0).header()));
        List<Sample> samples = new ArrayList<>();
        Sample current = null;
        for (ColumnGroup group : groups.subList(1, groups.size())) {
            ExportHeader header = group.header();
            if (group.kind() != ColumnGroup.Kind.SAMPLE && group.name().equalsIgnoreCase("ISTD")) {
                if (current != null) {
                    current.columns = current.columns.andIn(header).with(Field.IS_AREA, "Area", "Resp.");
                    current.standard = Math.max(current.standard, header.find("Name"));
                }
                continue;
            }
            if (current == null || !current.name.equals(group.name()) || current.columns.hasResponse()) {
                current = new Sample(group.name(), ofMethod);
                samples.add(current);
            }
            current.columns = group.addTo(current.columns);
            current.file = Math.max(current.file, header.find("Data File"));
        }
        return samples;
    }
}
