package org.quantlims.core.internal.check.series;

import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.Series;
import org.quantlims.core.internal.addition.Vial;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Moments;

/** Whether the injections of one vial agree. Their mean is one point, which would hide a failed one. */
final class ReinjectionCheck implements SeriesCheck {
    private static final Finding DISAGREE = Finding.warning("REINJECTIONS_DISAGREE", Release.V1_1);
    private static final double RSD = 0.15;

    /** A peak near the noise may scatter widely, and not move the line: this share of the largest response. */
    private static final double NEGLIGIBLE = 0.02;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.series().stream().anyMatch(series -> series.figures().vials() != null);
    }

    @Override
    public void examine(QuantifiedSeries quantified, Findings findings) {
        Series series = quantified.estimates().series;
        ResponseScale responses = series.responses;
        for (Vial vial : series.vials) {
            if (vial.rows().size() < 2) {
                continue;
            }
            Moments injections = Moments.of(vial.rows().stream()
                    .mapToDouble(row -> responses.response(row) * responses.scale(row))
                    .toArray());
            double rsd = injections.sd() / Math.abs(injections.mean());
            if (rsd > RSD && rsd * vial.response() > NEGLIGIBLE * series.response[series.size() - 1]) {
                findings.flag(
                        quantified.outcome(),
                        DISAGREE,
                        vial.added(),
                        Text.place(vial.rows().get(0).peak()),
                        100 * rsd);
            }
        }
    }
}
