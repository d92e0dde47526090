package org.quantlims.core.internal.check.batch;

import java.util.List;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.Standard;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.CurveCheck;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.sequence.Measurement;

/** The rule of release 1.0.0, kept for its records: only under ICH M10, and on every result of the curve. */
final class FirstReleaseBlankCheck implements CurveCheck {
    private static final Finding TOO_HIGH = Finding.warning("BLANK_TOO_HIGH", Release.V1_0);
    private static final double SHARE = 0.20;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.curve() != null && run.method().predates(Release.V1_1);
    }

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        if (fitted.m10() == null) {
            return;
        }
        double level = Standard.aboveZero(fitted.curve().standards).get(0).nominal();
        List<Standard> lowest = fitted.curve().standards.stream()
                .filter(standard -> standard.nominal() == level)
                .toList();
        for (Measurement blank : run.rows(Role.BLANK)) {
            blank.use();
            boolean ratio = fitted.responses().defect(blank) == null;
            double reference = lowest.stream()
                    .mapToDouble(
                            standard -> ratio ? standard.y() : standard.row().raw())
                    .average()
                    .orElseThrow();
            double share = (ratio ? fitted.responses().response(blank) : blank.raw()) / reference;
            if (Threshold.over(share, SHARE)) {
                findings.flagCurve(TOO_HIGH, Text.place(blank.peak()), 100 * share);
            }
        }
    }
}
