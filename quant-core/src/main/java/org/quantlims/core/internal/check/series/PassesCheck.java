package org.quantlims.core.internal.check.series;

import org.quantlims.core.internal.addition.PassAgreement;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.Series;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;

/** Whether a series that goes through its additions more than once is of one sample. Two would give a number that is neither's. */
final class PassesCheck implements Check {
    private static final Finding NAMED = Finding.warning("SERIES_DISAGREE", Release.V1_2);
    private static final Finding UNNAMED = Finding.warning("SERIES_DISAGREE__UNNAMED", Release.V1_2);

    /** Where the additions start again and nobody has said that the sample is the same, less evidence will do. */
    private static final double P_UNNAMED = 0.05;

    private static final double P = 0.002;

    /** Preparations of one sample may differ by this share of the higher result. */
    private static final double USUAL_DIFFERENCE = 0.1;

    /** Near zero any difference is a large share, so it must also be this share of the largest addition. */
    private static final double NEGLIGIBLE = 0.005;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.series().stream()
                .map(quantified -> quantified.estimates().series)
                .anyMatch(series -> series.injections() > series.levels());
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        for (QuantifiedSeries quantified : run.series()) {
            Series series = quantified.estimates().series;
            boolean named = series.vials.get(0).rows().get(0).peak().sampleNamed();
            double factor = quantified.outcome().factor();
            PassAgreement.of(series, run.method()).stream()
                    // Rows that stand side by side under one name are said to be replicates.
                    .filter(passes -> !named || passes.consecutive())
                    .filter(passes -> passes.p() < (!named && passes.consecutive() ? P_UNNAMED : P))
                    .filter(passes -> passes.highest() - passes.lowest()
                            > Math.max(USUAL_DIFFERENCE * passes.highest(), NEGLIGIBLE * series.largestAddition()))
                    .findFirst()
                    .ifPresent(passes -> findings.flag(
                            quantified.outcome(),
                            named ? NAMED : UNNAMED,
                            passes.count(),
                            passes.lowest() * factor,
                            passes.highest() * factor));
        }
    }
}
