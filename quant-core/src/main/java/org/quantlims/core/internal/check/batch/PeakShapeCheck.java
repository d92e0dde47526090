package org.quantlims.core.internal.check.batch;

import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a quantified peak is as tall for its area as the standards' peaks are. A split one is taller, and a merged one flatter. */
final class PeakShapeCheck implements Check {
    private static final Finding NARROW = Finding.warning("PEAK_SHAPE_OFF__NARROW", Release.V1_2);
    private static final Finding BROAD = Finding.warning("PEAK_SHAPE_OFF__BROAD", Release.V1_2);

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        PeakRatioScatter scatter = PeakRatioScatter.of(run.analyte(), PeakShapeCheck::heightOverArea);
        if (scatter == null) {
            findings.cannotRun("lacks.heights");
            return;
        }
        double usual = scatter.ratios().median();
        double allowed = scatter.allowed();
        for (Outcome outcome : run.outcomes()) {
            for (Measurement row : outcome.rowsIfQuantified()) {
                double own = heightOverArea(row);
                if (Threshold.offBy(own, usual, allowed)) {
                    findings.flag(
                            outcome,
                            own > usual ? NARROW : BROAD,
                            Text.place(row.peak()),
                            100 * Math.abs(own / usual - 1),
                            allowed);
                    break;
                }
            }
        }
    }

    /** Returns NaN unless the row has both. */
    private static double heightOverArea(Measurement row) {
        double height = ReferenceRows.number(row, Column.HEIGHT);
        double area = ReferenceRows.number(row, Column.AREA);
        return height > 0 && area > 0 ? height / area : Double.NaN;
    }
}
