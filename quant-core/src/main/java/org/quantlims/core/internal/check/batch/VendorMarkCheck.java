package org.quantlims.core.internal.check.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Shows the data system's own marks on a peak, such as a manual integration. */
final class VendorMarkCheck implements Check {
    private static final Finding OF_RESULT = Finding.note("VENDOR_FLAG", Release.V1_1);
    private static final Finding OF_CURVE = Finding.note("VENDOR_FLAG__KNOWN", Release.V1_1);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.sequence().has(Column.VENDOR_FLAG)
                && run.analyte().rows().stream().anyMatch(row -> mark(row) != null || mark(row.internalRow()) != null);
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        for (Outcome outcome : run.outcomes()) {
            byMark(outcome.rows())
                    .forEach((mark, rows) -> findings.flag(
                            outcome, OF_RESULT, Text.place(rows.get(0).peak()), QuantException.quote(mark)));
        }
        if (run.calibrator() != null) {
            byMark(ReferenceRows.known(run.analyte()))
                    .forEach((mark, rows) -> findings.flagCurve(
                            OF_CURVE, Text.place(rows.get(0).peak()), QuantException.quote(mark), rows.size()));
        }
    }

    /** The peak of the internal standard enters the result as much as the analyte's. */
    private static Map<String, List<Measurement>> byMark(List<Measurement> rows) {
        Map<String, List<Measurement>> marked = new LinkedHashMap<>();
        for (Measurement row : rows) {
            for (Measurement peak : Arrays.asList(row, row.internalRow())) {
                String mark = mark(peak);
                if (mark != null) {
                    marked.computeIfAbsent(mark, any -> new ArrayList<>()).add(peak);
                }
            }
        }
        return marked;
    }

    private static @Nullable String mark(@Nullable Measurement row) {
        return row == null ? null : row.peak().text(Column.VENDOR_FLAG);
    }
}
