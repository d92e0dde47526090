package org.quantlims.core.internal.engine;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;

/** The step that checks an analyte, gives its results their verdicts, and picks the preferred one of each sample. */
final class Conclusion {
    private static final int WORTH_THREADS = 1000;

    private final Checks checks;

    /**
     * What an analyte adds to the run.
     *
     * @param firstRows for each result, the place of its first row in the batch
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Concluded(
            String analyte,
            List<Result> results,
            int[] firstRows,
            List<Calibration> calibrations,
            Flags runFlags,
            CheckLog checks) {}

    @Inject
    Conclusion(Checks checks) {
        this.checks = checks;
    }

    /** Takes the analyte's one run, or one for each of its plates. */
    Concluded apply(Analyte analyte, List<AnalyteRun> runs, Locale language) {
        Flags runFlags = new Flags();
        CheckLog log = checks.newLog(analyte.method());
        AnalyteRun whole = runs.size() == 1 ? runs.get(0) : joined(analyte, runs);
        if (runs.size() == 1) {
            checks.examine(whole, check -> true, runFlags, log);
        } else {
            runs.forEach(plate -> checks.examine(plate, check -> !check.spansPlates(), runFlags, log));
            checks.examine(whole, Check::spansPlates, runFlags, log);
        }
        runs.forEach(run -> checks.conclude(run, log));
        Map<String, Outcome> preferred = new HashMap<>();
        for (Outcome outcome : whole.outcomes()) {
            preferred.merge(outcome.sample(), outcome, (rival, next) -> next.isPreferredTo(rival) ? next : rival);
        }
        noteExcluded(analyte, preferred.keySet(), runFlags);
        List<Calibration> calibrations = new ArrayList<>();
        List<Result> results = new ArrayList<>(whole.outcomes().size());
        for (AnalyteRun run : runs) {
            Calibration calibration =
                    run.calibrator() == null ? null : run.calibrator().toCalibration(language);
            if (calibration != null) {
                calibrations.add(calibration);
            }
            List<Flag> inherited = Outcome.inherited(calibration);
            Stream<Outcome> outcomes =
                    run.outcomes().size() > WORTH_THREADS ? run.outcomes().parallelStream() : run.outcomes().stream();
            results.addAll(outcomes.map(outcome -> outcome.toResult(
                            outcome.equals(preferred.get(outcome.sample())), analyte.method(), language, inherited))
                    .toList());
        }
        return new Concluded(
                analyte.name(),
                results,
                whole.outcomes().stream().mapToInt(Outcome::order).toArray(),
                calibrations,
                runFlags,
                log);
    }

    private static AnalyteRun joined(Analyte analyte, List<AnalyteRun> plates) {
        return new AnalyteRun(
                analyte,
                plates.get(0).sequence(),
                null,
                plates.stream().flatMap(plate -> plate.outcomes().stream()).toList(),
                plates.stream().flatMap(plate -> plate.series().stream()).toList());
    }

    private static void noteExcluded(Analyte analyte, Set<String> withResult, Flags runFlags) {
        Set<String> samples = new LinkedHashSet<>();
        for (Measurement row : analyte.rows()) {
            if (row.isExcluded()
                    && (row.peak().role() == Role.UNKNOWN || row.peak().role() == Role.ADDITION)
                    && !withResult.contains(row.peak().sample())) {
                samples.add(row.peak().sample());
            }
        }
        if (!samples.isEmpty()) {
            runFlags.add(
                    Finding.note("NO_RESULT", Release.V1_0), QuantException.quote(analyte.name()), Text.names(samples));
        }
    }
}
