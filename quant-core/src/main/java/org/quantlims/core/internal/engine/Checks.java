package org.quantlims.core.internal.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Spelling;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.batch.BatchChecks;
import org.quantlims.core.internal.check.curve.CurveChecks;
import org.quantlims.core.internal.check.series.SeriesChecks;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Sequence;

/** The checks in force, and the steps that run them: screen, check and conclude. */
public final class Checks {
    /** Quant's own checks, in the order in which they run. */
    public static final List<Check> BUILT_IN = Stream.of(CurveChecks.ALL, SeriesChecks.ALL, BatchChecks.ALL)
            .flatMap(List::stream)
            .toList();

    private final Map<Check, List<Finding>> checks = new LinkedHashMap<>();

    public Checks(List<Check> all) {
        all.forEach(check -> checks.put(check, check.findings()));
    }

    /** Throws if the method turns off a code that no check has. */
    void requireKnownCodes(CheckedMethod method) {
        List<String> codes = checks.values().stream()
                .flatMap(List::stream)
                .map(Finding::code)
                .toList();
        method.all()
                .map(own -> own.find(Keys.DISABLED))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .filter(code -> !codes.contains(code))
                .findFirst()
                .ifPresent(code -> {
                    throw QuantException.input(
                            "checks.disable",
                            Text.of("noSuchCheck", QuantException.quote(code), Spelling.nearest(code, codes)));
                });
    }

    void screen(Analyte analyte, Sequence sequence) {
        on(analyte).forEach(check -> check.screen(analyte, sequence));
    }

    /** Runs the wanted checks, and enters for each code how it fared. */
    void examine(AnalyteRun run, Predicate<Check> wanted, Flags runFlags, Map<String, CheckTally.Use> uses) {
        checks.forEach((check, kinds) -> {
            if (!wanted.test(check) || !check.appliesTo(run)) {
                return;
            }
            Findings findings = new Findings(run, runFlags);
            if (kinds.stream().anyMatch(run.method()::isOn)) {
                check.examine(run, findings);
            }
            for (Finding kind : kinds) {
                if (!run.method().release().isBefore(kind.since())) {
                    uses.merge(
                            kind.code(),
                            CheckTally.Use.of(run.method().isOn(kind), findings.obstacle()),
                            CheckTally.Use::better);
                }
            }
        });
    }

    void conclude(AnalyteRun run) {
        on(run.analyte()).filter(check -> check.appliesTo(run)).forEach(check -> check.conclude(run));
    }

    private Stream<Check> on(Analyte analyte) {
        return checks.entrySet().stream()
                .filter(entry -> entry.getValue().stream().anyMatch(analyte.method()::isOn))
                .map(Map.Entry::getKey);
    }
}
