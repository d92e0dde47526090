package org.quantlims.core.internal.check.curve;

import java.util.Arrays;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.Reading;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Weighings;
import org.quantlims.stats.Moments;

/** Whether the injections of an unknown agree, each converted by its own weighing. */
final class ReplicatesCheck implements Check {
    private static final Finding DISAGREE = Finding.failure("REPLICATES_DISAGREE", Release.V1_0);
    private static final Finding NO_PEAK = Finding.failure("REPLICATES_DISAGREE__NO_PEAK", Release.V1_0);
    private static final Finding AROUND_ZERO = Finding.failure("REPLICATES_DISAGREE__AROUND_ZERO", Release.V1_0);
    private static final Key<Double> MAX_RSD =
            Key.positive("calibration.maxReplicateRsd").orElse(15.0);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.isCalibrated();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        double allowed = run.method().get(MAX_RSD);
        for (Reading reading : run.readings()) {
            int injections = reading.outcome().rows().size();
            if (injections == 1
                    || Arrays.stream(reading.found()).allMatch(conc -> Threshold.under(conc, reading.lowerLimit()))) {
                continue;
            }
            Moments moments = Moments.of(reading.converted());
            double rsd = Math.max(rsd(moments), betweenPreparations(reading));
            if (moments.count() < injections) {
                findings.flag(reading.outcome(), NO_PEAK, moments.count(), injections);
            } else if (Threshold.over(rsd, allowed)) {
                findings.flag(
                        reading.outcome(), Double.isFinite(rsd) ? DISAGREE : AROUND_ZERO, injections, rsd, allowed);
            }
        }
    }

    /** Injecting each weighing twice must not make the weighings seem closer. */
    private static double betweenPreparations(Reading reading) {
        Weighings weighings = reading.outcome().weighings();
        return weighings == null
                ? 0
                : rsd(Moments.of(Weighings.byPreparation(reading.peaks()).stream()
                        .mapToDouble(rows -> reading.meanOf(rows) * weighings.relative(rows.get(0)))
                        .toArray()));
    }

    private static double rsd(Moments moments) {
        return 100 * moments.sd() / Math.abs(moments.mean());
    }
}
