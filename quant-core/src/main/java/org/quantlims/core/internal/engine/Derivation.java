package org.quantlims.core.internal.engine;

import jakarta.inject.Inject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Sequence;
import org.quantlims.core.internal.uncertainty.MetabolicRatio;

/** The step that computes results from other results. */
final class Derivation {
    @Inject
    Derivation() {}

    List<AnalyteRun> apply(List<Result> results, Sequence sequence, CheckedMethod method) {
        Set<String> names = new LinkedHashSet<>();
        sequence.analytes().forEach(analyte -> names.add(analyte.name()));
        return method.ratios().stream()
                .map(keys -> new AnalyteRun(
                        new Analyte(keys.name(), method.of(keys.name()), List.of(), new Flags()),
                        sequence,
                        null,
                        new MetabolicRatio(keys, method).of(results, names),
                        List.of()))
                .toList();
    }
}
