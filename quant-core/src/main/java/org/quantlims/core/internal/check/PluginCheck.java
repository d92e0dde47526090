package org.quantlims.core.internal.check;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultCheck;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;

/** A plugin's check among Quant's own. */
public record PluginCheck(ResultCheck check) implements Check {
    @Override
    public List<Finding> findings() {
        return List.of(finding(Flag.Severity.WARNING));
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        IdentityHashMap<Result, Outcome> outcomes = new IdentityHashMap<>();
        List<Result> results = new ArrayList<>();
        Calibration curve = run.calibrator() == null ? null : run.calibrator().toCalibration(Locale.ENGLISH);
        for (Outcome outcome : run.outcomes()) {
            results.add(outcome.toResult(false, run.method(), Locale.ENGLISH, Outcome.inherited(curve)));
            outcomes.put(results.get(results.size() - 1), outcome);
        }
        for (ResultCheck.Doubt doubt :
                check.examine(List.copyOf(results), curve, run.sequence().injections())) {
            Outcome outcome = outcomes.get(doubt.result());
            if (outcome == null) {
                throw QuantException.outside(
                        "the check " + check.code(),
                        "it doubts a result that it was not given",
                        "Report it to the plugin's author",
                        null);
            }
            outcome.flags().addWorded(finding(doubt.severity()), doubt.message());
        }
    }

    private Finding finding(Flag.Severity severity) {
        return new Finding(check.code(), severity, Release.V1_1);
    }
}
