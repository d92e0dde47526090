package org.quantlims.core.internal.engine;

import java.util.List;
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
import org.quantlims.core.internal.method.AnalyteMethod;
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

    private final List<Check> checks;
    /** The findings of each check, in the same order. */
    private final List<List<Finding>> kinds;

    public Checks(List<Check> all) {
        checks = List.copyOf(all);
        kinds = all.stream().map(Check::findings).toList();
    }

    /** Throws if the method turns off a code that no check has. */
    void requireKnownCodes(CheckedMethod method) {
        List<String> codes =
                kinds.stream().flatMap(List::stream).map(Finding::code).toList();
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
        for (int i = 0; i < checks.size(); i++) {
            if (isOn(i, analyte.method())) {
                checks.get(i).screen(analyte, sequence);
            }
        }
    }

    CheckLog newLog(AnalyteMethod method) {
        return new CheckLog(kinds, method);
    }

    /** Runs the wanted checks, and enters how each fared. */
    void examine(AnalyteRun run, Predicate<Check> wanted, Flags runFlags, CheckLog log) {
        for (int i = 0; i < checks.size(); i++) {
            Check check = checks.get(i);
            if (wanted.test(check) && check.appliesTo(run)) {
                Findings findings = new Findings(run, runFlags);
                if (isOn(i, run.method())) {
                    check.examine(run, findings);
                }
                log.enter(i, findings.obstacle());
            }
        }
    }

    void conclude(AnalyteRun run, CheckLog log) {
        for (int i = 0; i < checks.size(); i++) {
            if (log.applied(i) && isOn(i, run.method())) {
                checks.get(i).conclude(run);
            }
        }
    }

    private boolean isOn(int check, AnalyteMethod method) {
        for (Finding kind : kinds.get(check)) {
            if (method.isOn(kind)) {
                return true;
            }
        }
        return false;
    }
}
