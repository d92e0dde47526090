package org.quantlims.io.internal.read.agilent;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportTable;
import org.quantlims.io.internal.read.export.ExportedInjection;
import org.quantlims.io.internal.read.export.Field;

/** The usual MassHunter table: a row for each injection, and groups of columns for each compound. */
final class SampleRows {
    private static final String ISTD = " (ISTD)";

    /** A compound's method and results groups, which stand side by side. */
    private static final class Compound {
        final String name;
        final List<ColumnGroup> groups = new ArrayList<>();
        Columns columns;
        int ratio = -1;

        @Nullable
        String standard;

        Compound(String name, Columns columns) {
            this.name = name;
            this.columns = columns;
        }

        boolean isStandard() {
            return name.toUpperCase(Locale.ROOT).endsWith(ISTD);
        }
    }

    private SampleRows() {}

    static void read(Source source, ExportTable table, List<ColumnGroup> groups, ExportBatch batch) {
        ExportHeader sample = groups.get(0).header();
        if (!sample.has("Name", "Data File")) {
            throw sample.row().error(Text.of("masshunter.noSamples"));
        }
        List<Compound> compounds = compounds(groups);
        linkStandards(compounds, batch);
        compounds = withoutRepeats(compounds);
        if (compounds.isEmpty()) {
            Columns.in(sample).requireResponse();
        }
        Cells cells = Cells.of(
                source,
                table.rows(),
                compounds.stream().map(compound -> compound.columns).toList());
        Set<Integer> ratios = ratiosInUse(table, compounds, cells);
        int file = sample.find("Data File");
        int name = sample.find("Name");
        for (Row row : table.rows()) {
            // A row that someone added, such as a mean, has at most a name.
            if (row.text(file < 0 ? name : file).isEmpty()
                    && (row.text(name).isEmpty()
                            || row.text(sample.find("Acq. Date-Time", "Type")).isEmpty())) {
                batch.passOver(row);
                continue;
            }
            ExportedInjection injection = batch.injection(row.line(), row.text(file), row.text(name));
            for (Compound compound : compounds) {
                Peak.Builder peak = batch.peak(injection, row, compound.columns, cells)
                        .analyte(compound.name)
                        .internalStandard(compound.standard);
                if (ratios.contains(compound.ratio)) {
                    peak.isArea(standardFromRatio(row, compound, cells));
                    batch.note(Text.of("masshunter.ratioOnly"));
                }
                batch.add(injection, peak);
            }
        }
    }

    private static List<Compound> compounds(List<ColumnGroup> groups) {
        Columns ofSample = ColumnGroup.ofInjection(Columns.in(groups.get(0).header()));
        List<Compound> compounds = new ArrayList<>();
        Compound current = null;
        for (ColumnGroup group : groups.subList(1, groups.size())) {
            if (current == null || !current.name.equals(group.name()) || current.columns.hasResponse()) {
                current = new Compound(group.name(), ofSample);
                compounds.add(current);
            }
            current.groups.add(group);
            current.columns = group.addTo(current.columns);
            current.ratio = Math.max(current.ratio, group.header().find("ISTD Resp. Ratio"));
        }
        return compounds;
    }

    /**
     * MassHunter puts an "(ISTD)" group after each analyte that has one. Labs also end the names of ordinary
     * compounds that way; those stand among many analytes, and say nothing about their neighbour.
     */
    private static void linkStandards(List<Compound> compounds, ExportBatch batch) {
        long standards = compounds.stream().filter(Compound::isStandard).count();
        long distinct = compounds.stream()
                .filter(Compound::isStandard)
                .map(compound -> compound.name)
                .distinct()
                .count();
        if (standards > 0 && standards == distinct && 2 * standards < compounds.size() - standards) {
            batch.note(Text.of("masshunter.unlinked"));
            return;
        }
        for (int i = 1; i < compounds.size(); i++) {
            Compound analyte = compounds.get(i - 1);
            Compound standard = compounds.get(i);
            if (standard.isStandard() && !analyte.isStandard() && standard.columns.hasResponse()) {
                analyte.standard = standard.name;
                for (ColumnGroup group : standard.groups) {
                    analyte.columns =
                            analyte.columns.andIn(group.header()).with(Field.IS_CONC, "Exp. Conc.", "ISTD Conc.");
                }
            }
        }
    }

    /** An internal standard is shown again after each of its analytes, and may be a compound of its own as well. */
    private static List<Compound> withoutRepeats(List<Compound> compounds) {
        List<Compound> measured =
                compounds.stream().filter(each -> each.columns.hasResponse()).toList();
        Set<String> names = measured.stream().map(each -> each.name).collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        return measured.stream()
                .filter(each -> each.isStandard() ? seen.add(each.name) : !names.contains(each.name + ISTD))
                .toList();
    }

    /** Returns the ratio columns that are the only trace of an internal standard. */
    private static Set<Integer> ratiosInUse(ExportTable table, List<Compound> compounds, Cells cells) {
        List<Compound> candidates = compounds.stream()
                .filter(each -> each.ratio >= 0 && each.standard == null && !each.columns.has(Field.IS_AREA))
                .toList();
        Set<Integer> ratios = new HashSet<>();
        for (Row row : candidates.isEmpty() ? List.<Row>of() : table.rows()) {
            for (Compound compound : candidates) {
                if (standardFromRatio(row, compound, cells) != null) {
                    ratios.add(compound.ratio);
                }
            }
        }
        return ratios;
    }

    private static @Nullable Double standardFromRatio(Row row, Compound compound, Cells cells) {
        Double area = cells.nonZero(row, compound.columns.of(Field.AREA));
        Double ratio = cells.nonZero(row, compound.ratio);
        return area == null || ratio == null ? null : Double.valueOf(area / ratio);
    }
}
