package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;

/** Puts warnings on samples by the names that they have once the sheet is applied. */
final class SheetWarnings {
    /** What is doubtful in one row of a sheet. */
    record Doubts(List<MangledNames.Found> mangledIds, String unreadCollectionTime) {}

    private SheetWarnings() {}

    /** Takes the labelled peaks, and for each the doubts of the sheet's rows that name it. */
    static List<Batch.Warning> ofRows(String sheet, List<Peak> peaks, List<List<Doubts>> doubts) {
        List<Batch.Warning> warnings = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        UnreadCollectionTimes times = new UnreadCollectionTimes();
        for (int i = 0; i < peaks.size(); i++) {
            Peak peak = peaks.get(i);
            for (Doubts row : doubts.get(i)) {
                times.add(peak, row.unreadCollectionTime);
                row.mangledIds.stream()
                        .filter(mangled -> seen.add(List.of(peak.sample(), mangled.name())))
                        .forEach(mangled -> warnings.add(mangled.on(peak.sample(), null)));
            }
        }
        warnings.addAll(times.warnings(sheet));
        return warnings;
    }

    /**
     * Returns the readers' warnings again for the samples that the sheet has renamed. A new name mends a mangled one,
     * but not a mangled patient. A sheet that parts a sample into several has settled what an unread column left in doubt.
     */
    static List<Batch.Warning> ofRenamedSamples(Batch before, List<Peak> after) {
        List<Batch.Warning> warnings = new ArrayList<>();
        Map<String, Set<String>> newNames = new HashMap<>();
        for (int i = 0; i < after.size() && !before.warnings().isEmpty(); i++) {
            Peak old = before.peaks().get(i);
            Peak peak = after.get(i);
            boolean first = newNames.computeIfAbsent(old.sample(), any -> new LinkedHashSet<>())
                    .add(peak.sample());
            if (first && !peak.sample().equals(old.sample())) {
                warnings.addAll(ofKeptIds(old, peak));
            }
        }
        for (Batch.Warning warning : before.warnings()) {
            Set<String> names = newNames.getOrDefault(warning.sample(), Set.of());
            boolean settled = warning.code().equals(MangledNames.CODE)
                    || (warning.code().equals("COLUMN_NOT_READ") && names.size() > 1);
            for (String name : names) {
                if (!settled && !name.equals(warning.sample())) {
                    warnings.add(new Batch.Warning(
                            warning.code(), warning.file(), warning.message(), name, warning.analyte()));
                }
            }
        }
        return warnings;
    }

    private static List<Batch.Warning> ofKeptIds(Peak old, Peak peak) {
        List<Batch.Warning> warnings = new ArrayList<>();
        boolean workbook = old.file().matches("(?is).*\\.xls[xm]?");
        for (Column column : MangledNames.IDS) {
            String id = old.text(column);
            if (id != null && id.equals(peak.text(column))) {
                MangledNames.of(column, id, workbook, old::place)
                        .ifPresent(mangled -> warnings.add(mangled.on(peak.sample(), old.file())));
            }
        }
        return warnings;
    }
}
