package org.quantlims.core.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Units;
import org.quantlims.api.result.Provenance;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Messages;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Settings;

/** A batch sorted into analytes, each row with its response and its internal standard's. */
public final class SortedBatch {
    private final List<Injection> rows = new ArrayList<>();
    private final List<Analyte> analytes = new ArrayList<>();

    /** Sorts the batch. What concerns the whole run goes to the flags. */
    public SortedBatch(Batch batch, CheckedMethod method, Flags runFlags) {
        Map<String, List<Injection>> byName = new LinkedHashMap<>();
        int unnamed = 0;
        for (Peak peak : RetentionWindows.name(batch, method).peaks()) {
            Injection row = new Injection(rows.size(), peak);
            rows.add(row);
            if (peak.analyte() == null) {
                row.leaveOut("no analyte's name");
                unnamed += peak.area() != null || peak.height() != null ? 1 : 0;
            } else {
                byName.computeIfAbsent(peak.analyte(), name -> new ArrayList<>())
                        .add(row);
            }
        }
        if (unnamed > 0) {
            runFlags.add(Finding.UNNAMED_PEAKS, unnamed);
        }
        InternalStandards internal = new InternalStandards(rows, method);
        byName.forEach((name, all) -> {
            Analyte analyte = measure(name, all, method.of(name), runFlags.messages());
            if (internal.includes(name)) {
                internal.add(name, analyte.rows());
            } else {
                refuseOtherUnit(analyte);
                analytes.add(analyte);
            }
        });
        analytes.forEach(analyte -> internal.attach(analyte.rows(), analyte.settings()));
        noteAbsent(byName.keySet(), method, runFlags);
    }

    private static Analyte measure(String name, List<Injection> all, Settings settings, Messages messages) {
        Flags failures = new Flags(messages);
        List<Injection> picked = Channels.pick(all, settings, failures);
        for (Injection row : picked) {
            row.measure(settings.byHeight());
        }
        RetentionWindows.markAmbiguous(picked);
        return new Analyte(name, settings, picked, failures.list());
    }

    /** Rows that differ among themselves fail their own results. A method that fits none of them is the wrong one. */
    private static void refuseOtherUnit(Analyte analyte) {
        String unit = analyte.settings().unit();
        Peak other = null;
        for (Injection row : analyte.rows()) {
            String own = row.peak().unit();
            if (unit == null || (own != null && Units.same(unit, own))) {
                return;
            }
            if (own != null && other == null && !row.isExcluded()) {
                other = row.peak();
            }
        }
        if (other != null && unit != null) {
            throw QuantException.input(
                    other.where(),
                    "the unit is " + QuantException.quote(requireNonNull(other.unit())) + ", but the method's unit for "
                            + QuantException.quote(analyte.name()) + " is " + QuantException.quote(unit),
                    "Nothing is converted: make them the same");
        }
    }

    private static void noteAbsent(Set<String> present, CheckedMethod method, Flags runFlags) {
        Set<String> absent = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        absent.addAll(method.analytes().keySet());
        present.forEach(absent::remove);
        method.ratios().forEach(ratio -> absent.remove(ratio.name()));
        if (!absent.isEmpty()) {
            runFlags.add(Finding.ANALYTE_NOT_IN_BATCH, Messages.names(absent));
        }
    }

    public List<Injection> rows() {
        return rows;
    }

    /** Returns the analytes in the order of the batch, without the internal standards. */
    public List<Analyte> analytes() {
        return analytes;
    }

    /** Returns what became of each row. */
    public List<Provenance.Use> fates() {
        return rows.stream().map(Injection::fate).toList();
    }
}
