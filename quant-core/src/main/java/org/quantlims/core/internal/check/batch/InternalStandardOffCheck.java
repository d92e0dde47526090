package org.quantlims.core.internal.check.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether the internal standard of each injection is near the standards' median. */
final class InternalStandardOffCheck implements Check {
    private static final Finding TOO_LOW = Finding.warning("INTERNAL_STANDARD_OFF__LOW", Release.V1_1);
    private static final Finding DILUTED = Finding.warning("INTERNAL_STANDARD_OFF__DILUTED", Release.V1_1);
    private static final Finding TOO_HIGH = Finding.warning("INTERNAL_STANDARD_OFF__HIGH", Release.V1_1);

    private static final Finding MOST = Finding.warning("INTERNAL_STANDARD_OFF__MOST", Release.V1_1);

    /** A standard or QC has a known value, by which it is judged; so this is only a note. */
    private static final Finding KNOWN = Finding.note("INTERNAL_STANDARD_OFF__KNOWN", Release.V1_1);

    static final Key<Double> LOW = Key.number(
                    "checks.internalStandard.low",
                    share -> share >= 0 && share < 100,
                    "a percentage from 0 to below 100")
            .orElse(50.0);
    static final Key<Double> HIGH = Key.number(
                    "checks.internalStandard.high", share -> share > 100, "a percentage above 100")
            .orElse(150.0);
    private static final int SEVERAL = 3;

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        UsualInternalStandard usual = UsualInternalStandard.of(run.analyte(), run.sequence());
        if (usual == null) {
            findings.cannotRun("lacks.internalStandard");
            return;
        }
        double low = run.method().get(LOW);
        double high = run.method().get(HIGH);
        Predicate<Measurement> off = row -> row.defect() == null
                && (Threshold.under(usual.perCent(row), low) || Threshold.over(usual.perCent(row), high));
        Map<Outcome, Measurement> doubted = new LinkedHashMap<>();
        for (Outcome outcome : run.outcomes()) {
            for (Measurement row : outcome.rows()) {
                if (off.test(row)) {
                    doubted.putIfAbsent(outcome, row);
                }
            }
        }
        boolean most =
                doubted.size() >= SEVERAL && 2 * doubted.size() > run.outcomes().size();
        doubted.forEach((outcome, row) -> findings.flag(
                outcome, kind(row, usual.perCent(row), most), Text.place(row.peak()), usual.perCent(row), low, high));
        List<Measurement> known =
                ReferenceRows.known(run.analyte()).stream().filter(off).toList();
        if (!known.isEmpty() && run.calibrator() != null) {
            findings.flagCurve(
                    KNOWN, Text.place(known.get(0).peak()), usual.perCent(known.get(0)), low, high, known.size());
        }
    }

    private static Finding kind(Measurement row, double share, boolean most) {
        if (share < 100 && row.dilution() > 1) {
            return DILUTED;
        }
        if (most) {
            return MOST;
        }
        return share > 100 ? TOO_HIGH : TOO_LOW;
    }
}
