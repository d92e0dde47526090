package org.quantlims.core.internal.check.batch;

import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** Says which results are on the dried basis, since their unit does not show it. */
final class DriedBasisCheck implements Check {
    private static final Finding DRIED = Finding.note("DRIED_BASIS", Release.V1_2);
    private static final Finding AS_IS = Finding.warning("FACTOR_NOT_APPLIED__WATER", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.sequence().has(Column.SAMPLE_WATER) && !run.analyte().rows().isEmpty();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        for (Outcome outcome : run.outcomes()) {
            Double water =
                    outcome.failed() ? null : outcome.rows().get(0).peak().number(Column.SAMPLE_WATER);
            if (water != null) {
                findings.flag(outcome, DRIED, water);
            } else if (!outcome.failed()
                    && run.sequence().once(Dried.class, Dried::of).samples.contains(outcome.sample())) {
                findings.flag(outcome, AS_IS);
            }
        }
    }

    /** The samples whose water is given on any row. */
    private record Dried(Set<String> samples) {
        static Dried of(Sequence sequence) {
            return new Dried(sequence.rows().stream()
                    .map(Measurement::peak)
                    .filter(peak -> peak.number(Column.SAMPLE_WATER) != null)
                    .map(Peak::sample)
                    .collect(Collectors.toSet()));
        }
    }
}
