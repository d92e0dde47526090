package org.quantlims.core.internal.check.batch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.RetentionWindow;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a peak that its file names lies within the method's window. */
final class RetentionWindowCheck implements Check {
    private static final Finding OFF = Finding.warning("RETENTION_TIME_OFF", Release.V1_0);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.method().retentionTime() != null;
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        RetentionWindow window = requireNonNull(run.method().retentionTime());
        run.outcomes()
                .forEach(outcome ->
                        firstOff(outcome.rows(), window).ifPresent(words -> findings.flag(outcome, OFF, words)));
        FittedCurve fitted = run.curve();
        for (Role role : List.of(Role.STANDARD, Role.QC, Role.BLANK)) {
            if (role == Role.BLANK ? fitted != null && fitted.m10() != null : run.calibrator() != null) {
                firstOff(run.rows(role), window).ifPresent(words -> findings.flagCurve(OFF, words));
            }
        }
    }

    private static Optional<Object[]> firstOff(List<Measurement> rows, RetentionWindow window) {
        return rows.stream()
                .filter(row -> row.raw() > 0)
                .map(Measurement::peak)
                .filter(peak -> peak.rt() != null && !window.holds(peak.rt()))
                .findFirst()
                .map(peak -> new Object[] {Text.place(peak), peak.rt(), window.at(), window.window()});
    }
}
