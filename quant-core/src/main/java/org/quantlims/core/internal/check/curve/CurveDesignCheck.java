package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.Plates;
import org.quantlims.core.internal.calibration.QcCount;
import org.quantlims.core.internal.calibration.Standard;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.sequence.Measurement;

/** Vergun's rules for the standards: five levels, replicates, no dilution, and a response within tenfold of the internal standard's. */
final class CurveDesignCheck implements StandardsCheck {
    private static final Finding FEW_LEVELS = Finding.warning("FEW_LEVELS", Release.V1_0);
    private static final Finding FEW_LEVELS_GOOD_QCS = Finding.note("FEW_LEVELS__GOOD_QCS", Release.V1_2);
    private static final Finding FEW_REPLICATES = Finding.note("FEW_REPLICATES", Release.V1_0);
    private static final Finding DILUTED = Finding.warning("DILUTED_STANDARD", Release.V1_0);
    private static final Finding RATIO = Finding.note("INTERNAL_STANDARD_RATIO", Release.V1_0);
    private static final Finding SHARED = Finding.note("PLATES_SHARE_CURVE", Release.V1_1);
    /** A record leaves the default out, so that a validation sees one method in the runs of an older release and this one. */
    private static final Key<Integer> MIN_LEVELS = Key.<Integer>of(
                    "calibration.minLevels", (settings, key) -> settings.integer(key, 5, 2, 100))
            .orElse(5)
            .defaultRecordedIf(method -> false);

    private static final int FEWEST_QC_LEVELS = 2;
    private static final double TENFOLD = 10;

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        Map<Double, Integer> levels = Standard.injectionsByLevel(fitted.curve().standards);
        int wanted = run.method().get(MIN_LEVELS);
        if (levels.size() < wanted && !fitted.curve().model.isSingleLevel()) {
            boolean shownToHold = run.method().isOn(FEW_LEVELS_GOOD_QCS) && qcsConfirm(fitted, run);
            findings.flagCurve(shownToHold ? FEW_LEVELS_GOOD_QCS : FEW_LEVELS, levels.size(), wanted);
        }
        if (levels.containsValue(1)) {
            findings.flagCurve(FEW_REPLICATES);
        }
        List<Measurement> rows = new ArrayList<>();
        Set<String> plates = new LinkedHashSet<>();
        Measurement diluted = null;
        for (Standard standard : fitted.curve().standards) {
            for (Measurement row : standard.x() > 0 ? standard.rows() : List.<Measurement>of()) {
                rows.add(row);
                plates.add(Plates.of(row));
                diluted = (diluted == null && row.dilution() != 1) ? row : diluted;
            }
        }
        if (diluted != null) {
            findings.flagCurve(DILUTED, Text.place(diluted.peak()), diluted.dilution());
        }
        if (plates.size() > 1) {
            findings.flagCurve(SHARED, Text.names(plates));
        }
        if (fitted.responses().internal()) {
            unlikeItsStandard(rows).ifPresent(place -> findings.flagCurve(RATIO, place));
            run.readings()
                    .forEach(reading -> unlikeItsStandard(reading.peaks())
                            .ifPresent(place -> findings.flag(reading.outcome(), RATIO, place)));
        }
    }

    private static boolean qcsConfirm(FittedCurve fitted, AnalyteRun run) {
        Interval range = fitted.figures().range();
        QcCount within = QcCount.of(requireNonNull(run.calibrator()).qcs().stream()
                .filter(qc -> Threshold.atMost(range.low(), qc.inVial()) && Threshold.atMost(qc.inVial(), range.high()))
                .toList());
        return within.levels() >= FEWEST_QC_LEVELS && within.passes();
    }

    private static Optional<Object> unlikeItsStandard(List<Measurement> rows) {
        for (Measurement row : rows) {
            if (row.raw() > TENFOLD * row.internal() || (row.raw() > 0 && row.internal() > TENFOLD * row.raw())) {
                return Optional.of(Text.place(row.peak()));
            }
        }
        return Optional.empty();
    }
}
