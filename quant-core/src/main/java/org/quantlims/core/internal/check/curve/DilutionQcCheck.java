package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.core.internal.calibration.M10Acceptance;
import org.quantlims.core.internal.calibration.QcCount;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.outcome.Outcome;

/**
 * Under ICH M10, diluted QCs decide the diluted samples and nothing else. A sample goes by the QCs of its own factor, or
 * else by the nearest on either side; half at each level must pass.
 */
final class DilutionQcCheck implements M10Check {
    private static final Finding FAILED = Finding.failure("DILUTION_QC_FAILED", Release.V1_1);
    private static final Finding NONE = Finding.note("NO_DILUTION_QC", Release.V1_1);

    @Override
    public void examine(M10Acceptance.Verdict verdict, AnalyteRun run, Findings findings) {
        NavigableMap<Double, QcCount> byFactor = requireNonNull(run.calibrator()).qcs().stream()
                .filter(qc -> qc.row().dilution() > verdict.usualDilution())
                .collect(Collectors.groupingBy(
                        qc -> qc.row().dilution(),
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), QcCount::of)));
        for (Outcome outcome : M10Check.unknowns(run)) {
            if (outcome.dilution() > verdict.usualDilution()) {
                examine(outcome, byFactor, run, findings);
            }
        }
    }

    private static void examine(
            Outcome outcome, NavigableMap<Double, QcCount> byFactor, AnalyteRun run, Findings findings) {
        List<Map.Entry<Double, QcCount>> nearest = Stream.of(
                        byFactor.floorEntry(outcome.dilution()), byFactor.ceilingEntry(outcome.dilution()))
                .filter(Objects::nonNull)
                .toList();
        for (Map.Entry<Double, QcCount> factor : nearest) {
            QcCount qcs = factor.getValue();
            if (qcs.poorLevels() > 0) {
                findings.flag(
                        outcome,
                        FAILED,
                        factor.getKey(),
                        qcs.passed(),
                        qcs.count(),
                        run.method().get(CalibrationKeys.QC_TOLERANCE));
                return;
            }
        }
        if (nearest.size() < 2) {
            findings.flag(outcome, NONE, outcome.dilution());
        }
    }
}
