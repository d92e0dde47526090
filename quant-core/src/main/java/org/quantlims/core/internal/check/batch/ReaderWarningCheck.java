package org.quantlims.core.internal.check.batch;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Puts a reader's warning on the results, and the curve, that have a row of its file; or on one sample's alone. */
final class ReaderWarningCheck implements Check {
    private static final Finding WARNING = Finding.warning("INPUT_WARNING", Release.V1_1);
    private static final Finding COLUMN = Finding.warning("COLUMN_NOT_READ", Release.V1_1);
    private static final Finding NAME = Finding.warning("SAMPLE_NAME_MANGLED", Release.V1_1);

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        Supplier<Map<String, List<Outcome>>> bySample = Suppliers.memoize(() -> run.outcomes().stream()
                .filter(outcome -> !outcome.rows().isEmpty())
                .collect(Collectors.groupingBy(
                        outcome -> outcome.rows().get(0).peak().sample())));
        for (Batch.Warning warning : run.sequence().warnings()) {
            if (warning.analyte() == null
                    || warning.analyte().equals(run.analyte().name())) {
                flag(
                        warning,
                        warning.sample() == null
                                ? run.outcomes()
                                : bySample.get().getOrDefault(warning.sample(), List.of()),
                        run,
                        findings);
            }
        }
    }

    private static void flag(Batch.Warning warning, List<Outcome> outcomes, AnalyteRun run, Findings findings) {
        Finding finding =
                warning.code().equals(COLUMN.code()) ? COLUMN : warning.code().equals(NAME.code()) ? NAME : WARNING;
        Predicate<Measurement> concerned = row ->
                warning.file() == null || warning.file().equals(row.peak().file());
        boolean onCurve = run.calibrator() != null
                && run.rows(Role.STANDARD).stream()
                        .anyMatch(row -> concerned.test(row) && isAboutStandard(warning, finding, row, run));
        if (onCurve) {
            findings.flagCurve(finding, warning.message());
        }
        for (Outcome outcome : outcomes) {
            boolean inherited = onCurve && outcome.technique() == Result.Technique.CALIBRATION;
            if (!inherited && outcome.rows().stream().anyMatch(concerned)) {
                findings.flag(outcome, finding, warning.message());
            }
        }
    }

    /** A doubtful peak of one standard bends the curve. Its spoilt name does not. */
    private static boolean isAboutStandard(
            Batch.Warning warning, Finding finding, Measurement standard, AnalyteRun run) {
        return warning.sample() == null
                || (finding.equals(WARNING)
                        && warning.sample().equals(standard.peak().sample())
                        && run.method().hasRulesOf(Release.V1_2));
    }
}
