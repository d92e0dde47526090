package org.quantlims.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Injection;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.text.Message;

/** A check of a lab's own, which runs after Quant's. It raises flags and changes no figure. It has no state. */
public interface ResultCheck {
    /** Returns the code of its flags, in capitals and underscores. {@code checks.disable} takes it too. */
    String code();

    /**
     * Examines one analyte. Several threads may do so at once, each for another analyte.
     *
     * @param results the analyte's results so far; none is marked as preferred yet
     * @param curve its calibration, if it has one
     * @param sequence all injections of the batch, in the order of the run
     * @return a flag for each result that is in doubt
     */
    List<Doubt> examine(List<Result> results, @Nullable Calibration curve, List<Injection> sequence);

    /**
     * A flag on a result.
     *
     * @param result one of the results that were examined
     * @param severity how much it matters; a failure takes the result's value away
     * @param message the figure, the limit, the likely cause and what to do
     */
    record Doubt(Result result, Flag.Severity severity, Message message) {}
}
