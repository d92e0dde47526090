package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.calibration.Calibrator;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.M10Acceptance;
import org.quantlims.core.internal.calibration.M10Content;
import org.quantlims.core.internal.calibration.Plates;
import org.quantlims.core.internal.calibration.Qc;
import org.quantlims.core.internal.calibration.QcCount;
import org.quantlims.core.internal.calibration.Standard;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.outcome.Outcome;

/** Puts the verdict of ICH M10 into flags: of the run, and of each plate where several share one curve. */
final class RunAcceptanceCheck implements M10Check {
    private static final Finding NO_QC = Finding.warning("NO_QC", Release.V1_0);
    private static final Finding STANDARDS_FAIL = Finding.failure("RUN_REJECTED", Release.V1_0);
    private static final Finding QCS_FAIL = Finding.failure("RUN_REJECTED__QC", Release.V1_0);
    private static final Finding RANGE_TOO_NARROW = Finding.failure("RUN_REJECTED__RANGE", Release.V1_1);
    private static final Finding PLATE_FAILS = Finding.failure("RUN_REJECTED__PLATE", Release.V1_1);
    private static final Finding PLATE_OF_STANDARDS_FAILS =
            Finding.failure("RUN_REJECTED__PLATE_OF_STANDARDS", Release.V1_1);
    private static final Finding OF_SERIES = Finding.warning("RUN_REJECTED__SERIES", Release.V1_1);
    private static final Finding INCOMPLETE = Finding.warning("RUN_INCOMPLETE", Release.V1_1);
    private static final Finding PLATE_INCOMPLETE = Finding.warning("RUN_INCOMPLETE__PLATE", Release.V1_1);
    private static final Finding NO_ZERO = Finding.note("ONE_KIND_OF_BLANK", Release.V1_1);
    private static final Finding ONLY_ZERO = Finding.note("ONE_KIND_OF_BLANK__ZERO", Release.V1_1);

    @Override
    public void examine(M10Acceptance.Verdict verdict, AnalyteRun run, Findings findings) {
        Calibrator calibrator = requireNonNull(run.calibrator());
        FittedCurve fitted = requireNonNull(run.curve());
        if (!verdict.standardsPass() && !calibrator.isBorrowed()) {
            findings.flagCurve(
                    STANDARDS_FAIL,
                    verdict.left().size(),
                    verdict.planned(),
                    Standard.levels(verdict.left()),
                    fitted.advice(run.method()));
        }
        // With another compound's curve and no QCs of its own, an analyte has that compound's verdict and flags.
        if (!calibrator.isBorrowed() || !calibrator.qcs().isEmpty()) {
            examineQcs(verdict, fitted, run, findings);
            examineContent(verdict, fitted, run, findings);
        }
        if (verdict.rejected()) {
            run.series().forEach(series -> findings.flag(series.outcome(), OF_SERIES));
        } else if (!verdict.plates().isEmpty()) {
            M10Check.unknowns(run).forEach(outcome -> examinePlates(outcome, verdict, findings));
        }
    }

    private static void examineQcs(
            M10Acceptance.Verdict verdict, FittedCurve fitted, AnalyteRun run, Findings findings) {
        QcCount qcs = verdict.qcs();
        if (!qcs.passes()) {
            findings.flagCurve(
                    QCS_FAIL,
                    qcs.passed(),
                    qcs.count(),
                    qcs.poorLevels(),
                    run.method().get(CalibrationKeys.QC_TOLERANCE),
                    Text.of(
                            requireNonNull(run.calibrator()).qcs().stream().anyMatch(Qc::lacksAnalyte)
                                    ? "advice.otherMix"
                                    : "advice.repeat"));
        } else if (verdict.failedWithStandards() != null) {
            findings.flagCurve(PLATE_OF_STANDARDS_FAILS, QuantException.quote(verdict.failedWithStandards()));
        }
        if (verdict.standardsPass() && !verdict.rangeHoldsQcs()) {
            findings.flagCurve(
                    RANGE_TOO_NARROW,
                    fitted.figures().range().low(),
                    fitted.figures().range().high(),
                    qcs.levels());
        }
    }

    private static void examineContent(
            M10Acceptance.Verdict verdict, FittedCurve fitted, AnalyteRun run, Findings findings) {
        if (verdict.qcs().count() == 0 && verdict.qcLevelsLost() == 0) {
            findings.flagCurve(NO_QC);
        }
        if (!verdict.lacks().isEmpty()) {
            findings.flagCurve(INCOMPLETE, Message.join("; ", verdict.lacks()));
        }
        Set<Boolean> withInternalStandard = M10Content.kindsOfBlank(run.analyte());
        if (fitted.responses().internal() && withInternalStandard.size() == 1) {
            findings.flagCurve(withInternalStandard.contains(true) ? ONLY_ZERO : NO_ZERO);
        }
    }

    private static void examinePlates(Outcome outcome, M10Acceptance.Verdict verdict, Findings findings) {
        for (String plate : outcome.rows().stream().map(Plates::of).distinct().toList()) {
            QcCount qcs = verdict.plates().getOrDefault(plate, QcCount.of(List.of()));
            if (!qcs.passes()) {
                findings.flag(outcome, PLATE_FAILS, QuantException.quote(plate), qcs.passed(), qcs.count());
            } else if (qcs.levels() < M10Acceptance.QC_LEVELS) {
                findings.flag(outcome, PLATE_INCOMPLETE, QuantException.quote(plate), qcs.levels());
            }
        }
    }
}
