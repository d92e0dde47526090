package com.example.acme;

import java.util.List;
import org.quantlims.api.ResultCheck;
import org.quantlims.api.batch.Injection;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.text.Message;

/** Warns of caffeine that is quantified above the lab's action limit. */
final class CaffeineCheck implements ResultCheck {
    private static final int LIMIT = 80;

    @Override
    public String code() {
        return "ACME_HIGH_CAFFEINE";
    }

    @Override
    public List<Doubt> examine(List<Result> results, Calibration curve, List<Injection> sequence) {
        // A check sees every batch, whichever reader read it, so it must pick its own analyte and unit.
        return results.stream()
                .filter(result -> result.analyte().equals("caffeine") && "ng/mL".equals(result.unit()))
                .filter(result -> result.value() != null && result.value() > LIMIT)
                .map(result -> new Doubt(result, Flag.Severity.WARNING, advice(result)))
                .toList();
    }

    private static Message advice(Result result) {
        return Message.of(result.reported() + " ng/mL is above the action limit of " + LIMIT + ". Confirm it on a second portion.");
    }
}
