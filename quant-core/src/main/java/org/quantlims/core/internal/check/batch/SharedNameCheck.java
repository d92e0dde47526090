package org.quantlims.core.internal.check.batch;

import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.SharedNames;

/** Warns of each result whose name stands for several samples, and says whose it is. */
final class SharedNameCheck implements Check {
    private static final Finding SHARED = Finding.warning("SAMPLE_NAME_SHARED", Release.V1_2);

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        SharedNames names = run.sequence().sharedNames();
        for (Outcome outcome : run.outcomes()) {
            if (names.contains(outcome.sample()) && !outcome.rows().isEmpty()) {
                findings.flag(
                        outcome,
                        SHARED,
                        QuantException.quote(outcome.sample()),
                        inWords(names.specimenOf(outcome.rows().get(0).peak())));
            }
        }
    }

    private static Message inWords(SharedNames.Specimen specimen) {
        String time = String.valueOf(specimen.collected()).replace('T', ' ');
        if (specimen.patient() == null) {
            return specimen.collected() == null ? Text.of("shared.unsaid") : Text.of("shared.time", time);
        }
        String patient = QuantException.quote(specimen.patient());
        return specimen.collected() == null
                ? Text.of("shared.patient", patient)
                : Text.of("shared.patientAndTime", patient, time);
    }
}
