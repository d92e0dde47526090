package org.quantlims.core.internal.engine;

import jakarta.inject.Inject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.derived.MetabolicRatio;
import org.quantlims.core.internal.derived.SumOfParts;
import org.quantlims.core.internal.derived.TotalImpurities;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.method.RatioKeys;
import org.quantlims.core.internal.method.SumKeys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Sequence;

/** The step that computes results from other results: the totals of impurities, sums, and then ratios, which may be of sums. */
final class Derivation {
    @Inject
    Derivation() {}

    /** Hands each derived analyte over to be concluded, which adds its results to those so far. */
    void apply(
            List<Result> results,
            List<Calibration> curves,
            Sequence sequence,
            CheckedMethod method,
            Consumer<AnalyteRun> conclude) {
        Set<String> names = new LinkedHashSet<>();
        sequence.analytes().forEach(analyte -> names.add(analyte.name()));
        BiConsumer<String, List<Outcome>> derived = (name, outcomes) -> conclude.accept(new AnalyteRun(
                new Analyte(name, method.of(name), List.of(), new Flags()),
                sequence,
                null,
                outcomes.stream()
                        .map(outcome ->
                                sequence.sharedNames().contains(outcome.sample()) ? refused(outcome, name) : outcome)
                        .toList(),
                List.of()));
        if (Impurities.drug(method.common()) != null) {
            TotalImpurities impurities = new TotalImpurities(method, sequence, results, curves);
            derived.accept(Impurities.TOTAL, impurities.totals());
            derived.accept(Impurities.LARGEST, impurities.largestUnspecified());
            names.addAll(List.of(Impurities.TOTAL, Impurities.LARGEST));
        }
        for (SumKeys keys : method.sums()) {
            derived.accept(keys.name(), new SumOfParts(keys, method).of(results, names));
            names.add(keys.name());
        }
        for (RatioKeys keys : method.ratios()) {
            derived.accept(keys.name(), new MetabolicRatio(keys, method).of(results, names));
        }
    }

    /** The parts may be of different people, so not even an estimate is kept. */
    private static Outcome refused(Outcome mixed, String name) {
        Outcome outcome = new Outcome(mixed.sample(), mixed.sampleNamed(), name, mixed.technique(), 1);
        String key = mixed.technique() == Result.Technique.SUM ? "NO_SUM__SHARED_NAME" : "NO_RATIO__SHARED_NAME";
        outcome.flags().add(Finding.failure(key, Release.V1_2), QuantException.quote(mixed.sample()));
        return outcome;
    }
}
