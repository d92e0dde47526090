package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an analyst decides on: one warning or failure of one subject, with all the results that it falls on. The subject
 * is the run, a curve, a sample or an analyte.
 *
 * @param code the code of its flags
 * @param severity a warning or a failure
 * @param title a few plain words, in the run's language
 * @param analyte the analyte; null if it is not of one
 * @param sample the sample; null if it is not of one
 * @param message what was found and what to do; the wording may change
 * @param results the number of results that it falls on
 * @param detail those results, and its curve
 */
public record Cause(
        String code,
        Flag.Severity severity,
        String title,
        @Nullable String analyte,
        @Nullable String sample,
        String message,
        int results,
        Detail detail) {
    /**
     * What a cause falls on. The record leaves this out, since the results' flags say it.
     *
     * @param results its results, in the order of the run
     * @param curve the curve that has the flag; null if the flag is the run's, or the results' own
     */
    public record Detail(List<Result> results, @Nullable Calibration curve) {
        /** Copies the list. */
        public Detail {
            results = List.copyOf(results);
        }
    }
}
