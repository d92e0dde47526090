package org.quantlims.io.internal.read.thermo;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** A report's peaks, each once, though a workbook may repeat them on several sheets or in several brackets. */
final class DistinctPeaks {
    private final Source source;
    private final Map<List<String>, Peak> peaks = new LinkedHashMap<>();
    private int repeats;

    DistinctPeaks(Source source) {
        this.source = source;
    }

    void add(Row row, Peak peak) {
        InputLimit.ROWS.check(peaks.size() + 1L, source.name());
        List<String> key = List.of(
                String.valueOf(peak.injection()), String.valueOf(peak.analyte()), String.valueOf(peak.channel()));
        Peak earlier = peaks.putIfAbsent(key, peak);
        if (earlier == null) {
            return;
        }
        if (!values(earlier).equals(values(peak))) {
            throw row.error(
                    QuantException.quote(key.get(1)) + " in " + QuantException.quote(key.get(0))
                            + " stands here again, with other values",
                    "Keep one of the two; hide or delete a sheet that is not wanted");
        }
        repeats++;
    }

    private static List<@Nullable Object> values(Peak peak) {
        return Arrays.asList(
                peak.area(), peak.height(), peak.isArea(), peak.conc(), peak.role(), peak.dilution(), peak.exclude());
    }

    Batch.Builder toBatch() {
        if (peaks.isEmpty()) {
            throw source.error("the report has no rows of peaks", "Export it again, with the peak areas");
        }
        Batch.Builder batch = Batch.builder();
        peaks.values().forEach(batch::add);
        if (repeats > 0) {
            batch.note(source.name() + ": rows that repeat an earlier peak (" + repeats + ") are counted once.");
        }
        return batch;
    }
}
