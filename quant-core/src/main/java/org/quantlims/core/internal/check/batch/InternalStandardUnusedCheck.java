package org.quantlims.core.internal.check.batch;

import org.quantlims.api.QuantException;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.Keys;

/** Whether the batch holds an internal standard that nothing ties to the analyte. */
final class InternalStandardUnusedCheck implements Check {
    private static final Finding LABELLED = Finding.warning("INTERNAL_STANDARD_UNUSED", Release.V1_1);
    private static final Finding MARKED = Finding.warning("INTERNAL_STANDARD_UNUSED__MARKED", Release.V1_1);

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        if (run.method().isGiven(Keys.INTERNAL_STANDARD) || run.analyte().hasInternalStandard()) {
            return;
        }
        LabelledCompounds compounds = run.sequence().once(LabelledCompounds.class, LabelledCompounds::new);
        String name = run.analyte().name();
        if (!compounds.of(name).isEmpty()) {
            findings.flagAll(LABELLED, QuantException.quote(compounds.of(name).get(0)));
        } else if (!compounds.marked().isEmpty() && !compounds.isLabelled(name)) {
            findings.flagAll(
                    MARKED, QuantException.quote(compounds.marked().iterator().next()));
        }
    }
}
