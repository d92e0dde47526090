package org.quantlims.api.result;

import java.util.List;
import java.util.Locale;

/**
 * Everything that one run found.
 *
 * @param status the worst status of the results, the curves and the run's own flags
 * @param flags what concerns the run as a whole
 * @param results the results in the order of the input, then the sums and ratios
 * @param calibrations one curve for each analyte that has standards or unknowns
 * @param provenance what is needed to compute it all again
 * @param language the language of the flags' messages, which a writer for people follows
 * @param checks which checks ran, which could not, and which were turned off
 * @param detail what to draw along the sequence
 * @param causes each warning and failure once: the worst first, and then those with the most results
 */
public record RunResult(
        Status status,
        List<Flag> flags,
        List<Result> results,
        List<Calibration> calibrations,
        Provenance provenance,
        @Since("1.1.0") Locale language,
        @Since("1.1.0") List<CheckUse> checks,
        RunDetail detail,
        @Since("1.2.0") List<Cause> causes) {
    /** Copies the lists. */
    public RunResult {
        flags = List.copyOf(flags);
        results = List.copyOf(results);
        calibrations = List.copyOf(calibrations);
        checks = List.copyOf(checks);
        causes = List.copyOf(causes);
    }

    /** Makes a result that lists no causes. */
    public RunResult(
            Status status,
            List<Flag> flags,
            List<Result> results,
            List<Calibration> calibrations,
            Provenance provenance,
            Locale language,
            List<CheckUse> checks,
            RunDetail detail) {
        this(status, flags, results, calibrations, provenance, language, checks, detail, List.of());
    }

    /** Makes a result that says nothing of its checks. */
    public RunResult(
            Status status,
            List<Flag> flags,
            List<Result> results,
            List<Calibration> calibrations,
            Provenance provenance,
            Locale language) {
        this(status, flags, results, calibrations, provenance, language, List.of(), analyte -> List.of());
    }
}
