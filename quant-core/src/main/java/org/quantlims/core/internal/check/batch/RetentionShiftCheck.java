package org.quantlims.core.internal.check.batch;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a peak comes when the standards' peaks do. What the internal standard's peak has moved by is taken off first. */
final class RetentionShiftCheck implements Check {
    private static final Finding SHIFT = Finding.warning("RETENTION_TIME_SHIFT").since(Release.V1_1);
    private static final Finding RELATIVE =
            Finding.warning("RETENTION_TIME_SHIFT__RELATIVE").since(Release.V1_1);

    /** In minutes. Without it the limit is the wider of the two below. */
    private static final Key<Double> ALLOWED = Key.positive("checks.retentionTime");

    private static final double MINUTES = 0.1;
    private static final double SHARE = 0.025;

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<Measurement> standards =
                ReferenceRows.standards(run.analyte(), row -> time(row) > 0 && row.defect() == null);
        if (standards.isEmpty()) {
            findings.cannotRun("lacks.retentionTimes");
            return;
        }
        double usual = ReferenceRows.median(standards, RetentionShiftCheck::time);
        double usualInternal = ReferenceRows.median(standards, row -> time(row.internalRow()));
        double allowed = Objects.requireNonNullElse(run.method().find(ALLOWED), Math.max(MINUTES, SHARE * usual));
        for (Outcome outcome : run.outcomes()) {
            for (Measurement row : outcome.failed() ? List.<Measurement>of() : outcome.rows()) {
                double common = time(row.internalRow()) - usualInternal;
                double expected = Double.isNaN(common) ? usual : usual + common;
                if (Threshold.over(Math.abs(time(row) - expected), allowed)) {
                    findings.flag(
                            outcome,
                            Double.isNaN(common) ? SHIFT : RELATIVE,
                            Text.place(row.peak()),
                            time(row),
                            expected,
                            allowed);
                    break;
                }
            }
        }
    }

    /** Returns NaN where there is no peak: an export may then print the expected time, or zero. */
    private static double time(@Nullable Measurement row) {
        double time = row != null && row.raw() > 0 ? ReferenceRows.number(row, Column.RT) : 0;
        return time > 0 ? time : Double.NaN;
    }
}
