package org.quantlims.io.internal.read.agilent;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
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

/** The usual MassHunter table: a row for each injection, and groups of columns for each compound. */
final class SampleRows {
    private static final String ISTD = " (ISTD)";

    /** A compound's method and results groups, which stand side by side. */
    private static final class Compound {
        final String name;
        /** What tells it from another internal standard of the same name. */
        String number = "";

        final List<ColumnGroup> groups = new ArrayList<>();
        Columns columns;
        int ratio = -1;

        @Nullable
        Compound standard;

        Compound(String name, Columns columns) {
            this.name = name;
            this.columns = columns;
        }

        String analyte() {
            return name + number;
        }

        /** Returns its areas as printed, or its heights if it has no areas. */
        List<String> responses(ExportTable table) {
            int column = columns.of(columns.has(Field.AREA) ? Field.AREA : Field.HEIGHT);
            List<String> printed = new ArrayList<>();
            table.rows().forEach(row -> printed.add(row.text(column)));
            return printed;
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
        compounds = withoutRepeats(compounds, table, batch);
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
                        .analyte(compound.analyte())
                        .internalStandard(compound.standard == null ? null : compound.standard.analyte());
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
                analyte.standard = standard;
                for (ColumnGroup group : standard.groups) {
                    analyte.columns =
                            analyte.columns.andIn(group.header()).with(Field.IS_CONC, "Exp. Conc.", "ISTD Conc.");
                }
            }
        }
    }

    /**
     * An internal standard is shown again after each of its analytes, and may be a compound of its own as well. Only
     * the numbers prove a repeat: a method can give one name to several transitions. Those are numbered.
     */
    private static List<Compound> withoutRepeats(List<Compound> compounds, ExportTable table, ExportBatch batch) {
        List<Compound> measured =
                compounds.stream().filter(each -> each.columns.hasResponse()).toList();
        Map<String, Map<List<String>, List<Compound>>> standards = new LinkedHashMap<>();
        Compound last = compounds.isEmpty() ? null : compounds.get(compounds.size() - 1);
        for (Compound each : measured.stream().filter(Compound::isStandard).toList()) {
            Map<List<String>, List<Compound>> byResponses =
                    standards.computeIfAbsent(each.name, unused -> new LinkedHashMap<>());
            List<String> own = each.responses(table);
            List<String> responses = each.equals(last) && !byResponses.containsKey(own)
                    ? byResponses.keySet().stream()
                            .filter(whole -> isCutFrom(whole, own))
                            .findFirst()
                            .orElse(own)
                    : own;
            byResponses.computeIfAbsent(responses, unused -> new ArrayList<>()).add(each);
        }
        Set<Compound> firsts = new HashSet<>();
        standards.forEach((name, byResponses) -> {
            int count = 0;
            for (List<Compound> alike : byResponses.values()) {
                String number = byResponses.size() == 1 ? "" : " #" + ++count;
                alike.forEach(each -> each.number = number);
                firsts.add(alike.get(0));
            }
            if (byResponses.size() > 1) {
                batch.note(Text.of("masshunter.nameRepeats", QuantException.quote(name)));
            }
        });
        return measured.stream()
                .filter(each -> each.isStandard()
                        ? firsts.contains(each)
                        : !standards.getOrDefault(each.name + ISTD, Map.of()).containsKey(each.responses(table)))
                .toList();
    }

    /** A file that is cut short in its very last cell shows another number there, but no other internal standard. */
    private static boolean isCutFrom(List<String> whole, List<String> cut) {
        int last = cut.size() - 1;
        return last >= 0
                && whole.get(last).startsWith(cut.get(last))
                && whole.subList(0, last).equals(cut.subList(0, last));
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
