package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.calibration.Qc;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CalibrationKeys;

/** Whether every quality control passes. Under ICH M10 the run's acceptance judges them instead. */
final class QcCheck implements Check {
    private static final Finding OUT_OF_RANGE = Finding.warning("QC_OUT_OF_RANGE", Release.V1_0);
    private static final Finding NO_VALUE = Finding.warning("QC_OUT_OF_RANGE__NO_VALUE", Release.V1_0);
    private static final Finding NONE_NAMED = Finding.warning("NO_QC__NONE_NAMED", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.isCalibrated() && !CalibrationKeys.isM10(run.method());
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<Qc> qcs = requireNonNull(run.calibrator()).qcs();
        if (qcs.isEmpty()) {
            findings.cannotRun("lacks.qcs");
            warnIfNoneIsNamed(run, findings);
            return;
        }
        List<Qc> failed = qcs.stream().filter(qc -> !qc.check().passed()).toList();
        List<Qc> lacking = failed.stream().filter(Qc::lacksAnalyte).toList();
        List<Qc> withValue =
                failed.stream().filter(qc -> qc.check().error() != null).toList();
        double allowed = run.method().get(CalibrationKeys.QC_TOLERANCE);
        if (!lacking.isEmpty() && run.method().isOn(Qc.LACK_ANALYTE)) {
            findings.flagCurve(
                    Qc.LACK_ANALYTE,
                    failed.size(),
                    qcs.size(),
                    allowed,
                    lacking.size(),
                    Text.place(lacking.get(0).row().peak()));
        } else if (!withValue.isEmpty()) {
            Qc worst = Collections.max(withValue, Comparator.comparingDouble(qc -> Math.abs(error(qc))));
            findings.flagCurve(
                    OUT_OF_RANGE,
                    failed.size(),
                    qcs.size(),
                    allowed,
                    Text.place(worst.row().peak()),
                    error(worst));
        } else if (!failed.isEmpty()) {
            findings.flagCurve(
                    NO_VALUE,
                    failed.size(),
                    qcs.size(),
                    Text.place(failed.get(0).row().peak()));
        }
    }

    private static double error(Qc qc) {
        return requireNonNull(qc.check().error());
    }

    /** A slip in the key qcs would otherwise turn this check off in silence. */
    private static void warnIfNoneIsNamed(AnalyteRun run, Findings findings) {
        if (run.method().isGiven(CalibrationKeys.QCS)
                && run.analyte().withRole(Role.QC).isEmpty()) {
            run.analyte().rows().stream()
                    .filter(row -> row.peak().role() == Role.QC && !row.isExcluded() && row.conc() > 0 && row.raw() > 0)
                    .findFirst()
                    .ifPresent(row -> findings.flagCurve(NONE_NAMED, Text.place(row.peak())));
        }
    }
}
