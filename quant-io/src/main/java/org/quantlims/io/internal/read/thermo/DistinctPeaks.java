package org.quantlims.io.internal.read.thermo;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportBatch;
import org.quantlims.io.internal.read.export.ExportedInjection;

/** A report's peaks, each once, though a workbook may repeat them on several sheets or in several brackets. */
final class DistinctPeaks {
    private final ExportBatch batch;
    private final Map<String, ExportedInjection> injections = new HashMap<>();
    private final Map<List<String>, List<@Nullable Object>> seen = new HashMap<>();

    DistinctPeaks(ExportBatch batch) {
        this.batch = batch;
    }

    boolean isEmpty() {
        return seen.isEmpty();
    }

    /** Adds a row's peak to the injection of this name. The reader completes it with what only its format has. */
    Peak add(
            Row row, String name, String sample, Columns columns, Cells cells, UnaryOperator<Peak.Builder> completion) {
        ExportedInjection injection = injection(row, name, sample);
        Peak.Builder builder = completion.apply(batch.peak(injection, row, columns, cells));
        Peak peak = builder.build();
        String analyte = String.valueOf(peak.analyte());
        List<@Nullable Object> values = Arrays.asList(
                peak.area(), peak.height(), peak.isArea(), peak.conc(), peak.role(), peak.dilution(), peak.exclude());
        List<@Nullable Object> earlier =
                seen.putIfAbsent(List.of(name, analyte, String.valueOf(peak.channel())), values);
        if (earlier == null) {
            batch.add(injection, builder);
        } else if (earlier.equals(values)) {
            batch.note(Text.of("thermo.repeats"));
        } else {
            throw row.error(Text.of("thermo.conflict", QuantException.quote(analyte), QuantException.quote(name)));
        }
        return peak;
    }

    ExportedInjection injection(Row row, String name, String sample) {
        return injections.computeIfAbsent(name, unused -> batch.injection(row.line(), name, sample));
    }
}
