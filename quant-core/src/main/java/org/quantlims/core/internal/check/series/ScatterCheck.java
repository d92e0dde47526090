package org.quantlims.core.internal.check.series;

import java.util.List;
import org.quantlims.core.internal.addition.NoisePool;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.stats.FTest;
import org.quantlims.stats.LeastSquares;

/**
 * Whether the series scatter as their shared noise says. The pool flags a single series itself, since that one may then
 * give no figures. Here all are tested together against a stated repeatability, which short series cannot be one by one.
 */
final class ScatterCheck implements Check {
    private static final Finding WHOLE_RUN = Finding.warning("SCATTER_ABOVE_RUN__ALL", Release.V1_1);

    @Override
    public List<Finding> findings() {
        return List.of(NoisePool.SCATTER, NoisePool.ABOVE_STATED, WHOLE_RUN);
    }

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return !run.series().isEmpty() && AdditionKeys.sharesNoise(run.method());
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        AdditionKeys.Repeatability stated = AdditionKeys.repeatability(run.method());
        if (stated == null) {
            return;
        }
        List<QuantifiedSeries> sharing = run.series().stream()
                .filter(series -> series.estimates().line.shared != null
                        && series.estimates().by(series.estimator()) != null)
                .toList();
        List<LeastSquares> fits = sharing.stream()
                .map(series -> series.estimates().curveOf(series.estimator()))
                .toList();
        int df = fits.stream().mapToInt(LeastSquares::degreesOfFreedom).sum();
        if (df == 0) {
            findings.cannotRun("lacks.residuals");
            return;
        }
        double ratio = fits.stream().mapToDouble(LeastSquares::residualSquares).sum() / df;
        if (new FTest(ratio, df, stated.degreesOfFreedom()).p() < NoisePool.P) {
            sharing.forEach(series ->
                    findings.flag(series.outcome(), WHOLE_RUN, stated.rsd() * Math.sqrt(ratio), stated.rsd()));
        }
    }
}
