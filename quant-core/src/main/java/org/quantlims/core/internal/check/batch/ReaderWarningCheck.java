package org.quantlims.core.internal.check.batch;

import java.util.function.Predicate;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Puts a reader's warning on the results, and the curve, that have a row of its file. */
final class ReaderWarningCheck implements Check {
    private static final Finding WARNING = Finding.warning("INPUT_WARNING").since(Release.V1_1);

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        for (Batch.Warning warning : run.sequence().warnings()) {
            Finding finding = findings().stream()
                    .filter(own -> own.code().equals(warning.code()))
                    .findFirst()
                    .orElse(WARNING);
            Predicate<Measurement> concerned = row ->
                    warning.file() == null || warning.file().equals(row.peak().file());
            boolean onCurve =
                    run.calibrator() != null && run.rows(Role.STANDARD).stream().anyMatch(concerned);
            if (onCurve) {
                findings.flagCurve(finding, warning.message());
            }
            for (Outcome outcome : run.outcomes()) {
                boolean inherited = onCurve && outcome.technique() == Result.Technique.CALIBRATION;
                if (!inherited && outcome.rows().stream().anyMatch(concerned)) {
                    findings.flag(outcome, finding, warning.message());
                }
            }
        }
    }
}
