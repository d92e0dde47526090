package org.quantlims.core.internal.check.batch;

import java.util.List;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Place;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Defect;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** Sets aside an injection that has next to no internal standard. Its two peaks are noise, and their ratio only looks like a result. */
final class InternalStandardLostCheck implements Check {
    static final Key<Double> LOST = Key.number(
                    "checks.internalStandard.lost", share -> share >= 0 && share < 100, Text.of("allowed.below100"))
            .orElse(10.0);

    private static final Finding LEFT_OUT = Finding.note("INTERNAL_STANDARD_LOST__KNOWN", Release.V1_1);

    @Override
    public void screen(Analyte analyte, Sequence sequence) {
        UsualInternalStandard usual = UsualInternalStandard.of(analyte, sequence);
        if (usual == null) {
            return;
        }
        double limit = analyte.method().get(LOST);
        for (Measurement row : analyte.rows()) {
            if (row.defect() != null || !Threshold.under(usual.perCent(row), limit)) {
                continue;
            }
            Role role = row.peak().role();
            boolean zero = role == Role.STANDARD && row.conc() == 0 && !CalibrationKeys.isAuthentic(analyte.method());
            if (role == Role.BLANK || zero) {
                // A double blank is meant to have none.
                row.reject(Defect.NO_INTERNAL_STANDARD);
            } else {
                row.reject(Defect.INTERNAL_STANDARD_LOST, usual.perCent(row), limit);
            }
        }
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        if (UsualInternalStandard.of(run.analyte(), run.sequence()) == null) {
            findings.cannotRun("lacks.internalStandard");
            return;
        }
        List<Place> lost = ReferenceRows.known(run.analyte()).stream()
                .filter(row -> row.defect() == Defect.INTERNAL_STANDARD_LOST)
                .map(row -> Text.place(row.peak()))
                .toList();
        if (!lost.isEmpty() && run.calibrator() != null) {
            findings.flagCurve(LEFT_OUT, lost.size(), lost.get(0), run.method().get(LOST));
        }
    }
}
