package org.quantlims.core.internal.check.batch;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Specification;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.outcome.Outcome;

/** Whether a result meets its specification. It waits until the other checks have made their bounds, and so is the last. */
final class SpecificationCheck implements Check {
    private static final Finding FAILS = Finding.warning("OUT_OF_SPECIFICATION", Release.V1_2);
    private static final Finding UNDECIDED = Finding.warning("SPECIFICATION_UNDECIDED", Release.V1_2);

    private static final Finding WEIGHING_FAILS = Finding.warning("REPLICATES_DISAGREE__SPECIFICATION", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.method().specification() != null;
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        // The decision is made in conclude, since another check may still turn the value into a bound.
    }

    @Override
    public void conclude(AnalyteRun run) {
        Specification specification = requireNonNull(run.method().specification());
        Message limits = inWords(specification);
        for (Outcome outcome : run.outcomes()) {
            Conformity conformity = outcome.conformity(run.method());
            if (conformity == Conformity.FAILS) {
                outcome.flags().add(FAILS, limits);
            } else if (conformity == Conformity.UNDECIDED && run.method().isOn(UNDECIDED)) {
                outcome.flags().add(UNDECIDED, limits, Text.of(whyUndecided(outcome)));
            } else if (conformity == Conformity.CONFORMS
                    && outcome.quantity() != null
                    && run.method().isOn(WEIGHING_FAILS)) {
                // One wrong weighing can lift the mean of a bad lot into its limits.
                Double outside = outcome.weighingOutside(specification, run.method());
                if (outside != null) {
                    outcome.flags().add(WEIGHING_FAILS, outside, limits);
                }
            }
        }
    }

    private static String whyUndecided(Outcome outcome) {
        Estimate quantity = outcome.quantity();
        if (quantity == null) {
            return "undecided.bound";
        }
        return quantity.interval() == null ? "undecided.noInterval" : "undecided.interval";
    }

    private static Message inWords(Specification limits) {
        Double low = limits.low();
        Double high = limits.high();
        if (low == null) {
            return Text.of("specification.high", BigDecimal.valueOf(requireNonNull(high)));
        }
        return high == null
                ? Text.of("specification.low", BigDecimal.valueOf(low))
                : Text.of("specification.both", BigDecimal.valueOf(low), BigDecimal.valueOf(high));
    }
}
