package org.quantlims.core.internal.check.series;

import static java.util.Objects.requireNonNull;

import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.outcome.Outcome;

/** Names an injection that lies off the line through the others. */
final class SuspectInjectionCheck implements Check {
    private static final Finding SUSPECT = Finding.warning("SUSPECT_INJECTION", Release.V1_0);
    private static final Finding NO_VALUE = Finding.warning("SUSPECT_INJECTION__NO_VALUE", Release.V1_0);
    private static final Finding EXCLUDED = Finding.warning("SUSPECT_INJECTION__EXCLUDED", Release.V1_0);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.outcomes().stream().anyMatch(outcome -> outcome.technique() == Result.Technique.ADDITION);
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        for (Outcome outcome : run.outcomes()) {
            Addition.Suspect suspect = outcome.suspect();
            if (suspect == null) {
                continue;
            }
            Peak peak = suspect.peak();
            Object place = Text.place(peak);
            Double without = suspect.valueWithout();
            if (suspect.excluded() || without == null) {
                findings.flag(outcome, suspect.excluded() ? EXCLUDED : NO_VALUE, requireNonNull(peak.conc()), place);
            } else {
                findings.flag(outcome, SUSPECT, requireNonNull(peak.conc()), place, without * outcome.factor());
            }
        }
    }
}
