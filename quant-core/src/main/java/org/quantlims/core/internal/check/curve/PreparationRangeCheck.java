package org.quantlims.core.internal.check.curve;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.Reading;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.outcome.Weighings;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a result's weighings lie partly within the calibrated range and partly outside, which their mean would hide. */
final class PreparationRangeCheck implements Check {
    private static final Finding OUTSIDE = Finding.warning("PREPARATION_OUT_OF_RANGE", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return !Impurities.isImpurity(run.method())
                && run.readings().stream().anyMatch(reading -> reading.outcome().weighings() != null);
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        for (Reading reading : run.readings()) {
            if (reading.outcome().weighings() == null) {
                continue;
            }
            Map<Integer, Measurement> bySide = new TreeMap<>();
            for (List<Measurement> rows : Weighings.byPreparation(reading.peaks())) {
                double found = reading.meanOf(rows);
                bySide.putIfAbsent(
                        Threshold.under(found, reading.lowerLimit())
                                ? -1
                                : Threshold.over(found, reading.upperLimit()) ? 1 : 0,
                        rows.get(0));
            }
            if (bySide.size() > 1) {
                bySide.remove(0);
                findings.flag(
                        reading.outcome(),
                        OUTSIDE,
                        Text.place(bySide.values().iterator().next().peak()));
            }
        }
    }
}
