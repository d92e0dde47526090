package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.Qc;
import org.quantlims.core.internal.calibration.Reading;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a sample changed places with a QC: the QC is far off, and the sample next to it reads what the QC should. */
final class SwapCheck implements Check {
    private static final Finding SWAP = Finding.warning("POSSIBLE_SWAP", Release.V1_2);
    private static final double FAR_OFF = 30;
    private static final double ALIKE = 15;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.isCalibrated();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<Qc> qcs = requireNonNull(run.calibrator()).qcs();
        if (qcs.isEmpty()) {
            findings.cannotRun("lacks.qcs");
        }
        List<Qc> farOff = qcs.stream().filter(SwapCheck::isFarOff).toList();
        if (!farOff.isEmpty()) {
            Map<Measurement, List<Qc>> beside = neighbours(farOff, run);
            run.readings().forEach(reading -> examine(reading, beside, findings));
        }
    }

    private static boolean isFarOff(Qc qc) {
        Double error = qc.check().error();
        return error == null ? qc.lacksAnalyte() : Threshold.over(Math.abs(error), FAR_OFF);
    }

    /** Returns, for each row that was injected just before or after any of these QCs, those QCs. */
    private static Map<Measurement, List<Qc>> neighbours(List<Qc> qcs, AnalyteRun run) {
        List<Measurement> inOrder = run.analyte().rows().stream()
                .sorted(Comparator.comparingInt(run.sequence()::rankOf))
                .toList();
        Map<Measurement, Qc> byRow = new HashMap<>();
        qcs.forEach(qc -> byRow.put(qc.row(), qc));
        Map<Measurement, List<Qc>> beside = new HashMap<>();
        for (int i = 0; i < inOrder.size(); i++) {
            Qc qc = byRow.get(inOrder.get(i));
            if (qc != null) {
                inOrder.subList(Math.max(0, i - 1), Math.min(inOrder.size(), i + 2))
                        .forEach(row -> beside.computeIfAbsent(row, any -> new ArrayList<>(2))
                                .add(qc));
            }
        }
        return beside;
    }

    private static void examine(Reading reading, Map<Measurement, List<Qc>> beside, Findings findings) {
        for (int i = 0; i < reading.found().length; i++) {
            Measurement row = reading.peaks().get(i);
            for (Qc qc : beside.getOrDefault(row, List.of())) {
                if (Threshold.atMost(100 * Math.abs(reading.found()[i] / qc.inVial() - 1), ALIKE)) {
                    findings.flag(
                            reading.outcome(),
                            SWAP,
                            Text.place(row.peak()),
                            reading.found()[i],
                            Text.place(qc.row().peak()),
                            qc.inVial());
                    return;
                }
            }
        }
    }
}
