package org.quantlims.core.internal.check.batch;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a peak comes when the standards' peaks do. What the internal standard's peak has moved by is taken off first. */
final class RetentionShiftCheck implements Check {
    private static final Finding SHIFT = Finding.warning("RETENTION_TIME_SHIFT", Release.V1_1);
    private static final Finding RELATIVE = Finding.warning("RETENTION_TIME_SHIFT__RELATIVE", Release.V1_1);

    /** In minutes. Without it the limit is the wider of the two below. */
    private static final Key<Double> ALLOWED = Key.positive("checks.retentionTime");

    private static final double MINUTES = 0.1;
    private static final double SHARE = 0.025;

    /** A peak under this share of the lower limit is taken for noise. ICH M10 allows as much in a blank. */
    private static final double SPECK = 0.2;

    /** The standards' median times, of the analyte and of its internal standard, and the shift that is allowed. */
    record UsualTime(double own, double internal, double allowed) {
        static @Nullable UsualTime of(Analyte analyte) {
            List<Measurement> standards =
                    ReferenceRows.standards(analyte, row -> time(row) > 0 && row.defect() == null);
            if (standards.isEmpty()) {
                return null;
            }
            double own = ReferenceRows.median(standards, RetentionShiftCheck::time);
            return new UsualTime(
                    own,
                    ReferenceRows.median(standards, row -> time(row.internalRow())),
                    Objects.requireNonNullElse(analyte.method().find(ALLOWED), Math.max(MINUTES, SHARE * own)));
        }

        /** Returns what the row's internal standard has moved by; NaN if it has no time. */
        double common(Measurement row) {
            return time(row.internalRow()) - internal;
        }

        double shift(Measurement row) {
            return time(row) - own - (Double.isNaN(common(row)) ? 0 : common(row));
        }
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        UsualTime usual = run.sequence().has(Column.RT) ? UsualTime.of(run.analyte()) : null;
        if (usual == null) {
            findings.cannotRun("lacks.retentionTimes");
            return;
        }

        for (Outcome outcome : run.outcomes()) {
            for (Measurement row : outcome.failed() || isSpeck(outcome) ? List.<Measurement>of() : outcome.rows()) {
                if (Threshold.over(Math.abs(usual.shift(row)), usual.allowed)) {
                    findings.flag(
                            outcome,
                            Double.isNaN(usual.common(row)) ? SHIFT : RELATIVE,
                            Text.place(row.peak()),
                            time(row),
                            time(row) - usual.shift(row),
                            usual.allowed);
                    break;
                }
            }
        }
    }

    /** Where the analyte is absent the integrator takes whatever noise it finds, at any time. */
    private static boolean isSpeck(Outcome outcome) {
        Estimate estimate = outcome.estimate();
        return outcome.qualifier() == Result.Qualifier.BELOW
                && outcome.technique() == Result.Technique.CALIBRATION
                && estimate != null
                && estimate.value() < SPECK * outcome.limit();
    }

    /** Returns NaN where there is no peak: an export may then print the expected time, or zero. */
    private static double time(@Nullable Measurement row) {
        double time = row != null && row.raw() > 0 ? ReferenceRows.number(row, Column.RT) : 0;
        return time > 0 ? time : Double.NaN;
    }
}
