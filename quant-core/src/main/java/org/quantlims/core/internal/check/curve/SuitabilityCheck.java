package org.quantlims.core.internal.check.curve;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.calibration.SystemSuitability;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Place;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.SuitabilityKeys;

/** Whether the standards' injections show a suitable system. A limit that cannot be judged is a warning. */
final class SuitabilityCheck implements Check {
    private static final Finding FAILED = Finding.failure("SUITABILITY_FAILED", Release.V1_2);
    private static final Finding SCATTERED = Finding.failure("SUITABILITY_FAILED__RSD", Release.V1_2);
    private static final Finding NO_REPLICATES = Finding.warning("SUITABILITY_INCOMPLETE__RSD", Release.V1_2);
    private static final Finding NO_FIGURE = Finding.warning("SUITABILITY_INCOMPLETE", Release.V1_2);
    private static final Finding SOME_LACK = Finding.warning("SUITABILITY_INCOMPLETE__SOME", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return SuitabilityKeys.anyIsGiven(run.method())
                && (run.calibrator() != null || !run.series().isEmpty());
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        SystemSuitability suitability = run.calibrator() == null
                ? new SystemSuitability(run.rows(Role.STANDARD), run.method())
                : run.calibrator().suitability();
        if (suitability == null) {
            return;
        }
        for (SystemSuitability.Figure figure : suitability.figures()) {
            if (figure.failed()) {
                fail(figure, findings);
            } else if (figure.incomplete()) {
                warn(figure, findings);
            }
        }
    }

    private static void fail(SystemSuitability.Figure figure, Findings findings) {
        Place place = Text.place(figure.rows().get(0).peak());
        double worst = requireNonNull(figure.worst());
        BigDecimal limit = BigDecimal.valueOf(requireNonNull(figure.limit()));
        if (figure.kind() == SystemSuitability.Kind.RSD) {
            findings.flagAll(SCATTERED, place, worst, limit, figure.rows().size());
        } else {
            findings.flagAll(
                    FAILED, place, Text.of("unsuitable." + figure.kind().key(), BigDecimal.valueOf(worst), limit));
        }
    }

    private static void warn(SystemSuitability.Figure figure, Findings findings) {
        if (figure.kind() == SystemSuitability.Kind.RSD) {
            findings.flagAll(NO_REPLICATES);
        } else if (figure.worst() == null) {
            findings.flagAll(NO_FIGURE, figure.kind().key());
        } else {
            findings.flagAll(
                    SOME_LACK,
                    figure.kind().key(),
                    figure.lacking().size(),
                    Text.place(figure.lacking().get(0).peak()));
        }
    }
}
