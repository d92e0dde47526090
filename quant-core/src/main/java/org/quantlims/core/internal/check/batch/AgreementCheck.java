package org.quantlims.core.internal.check.batch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quantlims.api.batch.Units;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.Plates;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.outcome.SampleFactors;

/** Whether the results of one sample agree: its dilutions, and its addition series with its reading from the curve. */
final class AgreementCheck implements Check {
    private static final Finding DISAGREE = Finding.warning("RESULTS_DISAGREE", Release.V1_1);
    private static final Key<Double> ALLOWED = Key.positive("checks.agreement").orElse(20.0);

    /** Of very many results, each is compared with so many of the lowest and of the highest. */
    private static final int EXTREMES = 10;

    @Override
    public boolean spansPlates() {
        return true;
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        Collection<List<Outcome>> samples = repeated(run);
        if (samples.isEmpty()) {
            findings.cannotRun("lacks.secondResult");
        }
        double allowed = run.method().get(ALLOWED);
        for (List<Outcome> results : samples) {
            results.sort(Comparator.comparingDouble(AgreementCheck::figure));
            List<Outcome> extremes = new ArrayList<>(results);
            if (results.size() > 2 * EXTREMES) {
                extremes.subList(EXTREMES, results.size() - EXTREMES).clear();
            }
            for (Outcome outcome : results) {
                extremes.stream()
                        .filter(other -> isSameUnit(outcome, other)
                                && (isBelow(outcome, other, allowed) || isBelow(other, outcome, allowed)))
                        .findFirst()
                        .ifPresent(
                                other -> findings.flag(outcome, DISAGREE, inWords(outcome), inWords(other), allowed));
            }
        }
    }

    /** Returns the results that have not failed, of each sample that has several. */
    private static Collection<List<Outcome>> repeated(AnalyteRun run) {
        List<Outcome> outcomes = run.outcomes();
        // A sample has a second result only by another technique, factor or plate, which most batches lack.
        if (!SampleFactors.areWanted(run.method())
                && outcomes.stream()
                        .allMatch(one -> one.technique() == outcomes.get(0).technique()
                                && one.dilution() == outcomes.get(0).dilution()
                                && (one.rows().isEmpty()
                                        || Plates.of(one.rows().get(0)).isEmpty()))) {
            return List.of();
        }
        Map<String, Outcome> first = new HashMap<>();
        Map<String, List<Outcome>> several = new HashMap<>();
        for (Outcome outcome : outcomes) {
            Outcome earlier = outcome.failed() || Double.isNaN(figure(outcome))
                    ? null
                    : first.putIfAbsent(outcome.sample(), outcome);
            if (earlier != null) {
                several.computeIfAbsent(outcome.sample(), any -> new ArrayList<>(List.of(earlier)))
                        .add(outcome);
            }
        }
        return several.values();
    }

    /** Returns whether one result says that the sample holds clearly less than the other says. */
    private static boolean isBelow(Outcome lower, Outcome upper, double allowed) {
        if (lower.qualifier() == Result.Qualifier.ABOVE || upper.qualifier() == Result.Qualifier.BELOW) {
            return false;
        }
        double gap = 100 * (figure(upper) - figure(lower));
        if (lower.qualifier() != null || upper.qualifier() != null) {
            return Threshold.over(gap, allowed * (lower.qualifier() == null ? upper : lower).limit());
        }
        // As ICH M10 does for repeats, the difference is taken of the mean of the two.
        return Threshold.over(gap, allowed * Math.abs(figure(upper) + figure(lower)) / 2)
                && interval(lower).high() < interval(upper).low();
    }

    private static boolean isSameUnit(Outcome one, Outcome other) {
        return one.unit() == null || other.unit() == null || Units.same(one.unit(), other.unit());
    }

    /** Returns the value or the bound. */
    private static double figure(Outcome outcome) {
        Estimate quantity = outcome.quantity();
        if (quantity != null) {
            return quantity.value();
        }
        return outcome.qualifier() == null ? Double.NaN : outcome.limit();
    }

    private static Interval interval(Outcome outcome) {
        Estimate quantity = requireNonNull(outcome.quantity());
        return Objects.requireNonNullElse(quantity.interval(), new Interval(quantity.value(), quantity.value()));
    }

    private static Message inWords(Outcome outcome) {
        String side = outcome.qualifier() == null ? "" : outcome.qualifier().symbol();
        return Text.of(
                outcome.technique() == Result.Technique.ADDITION ? "result.byAddition" : "result.fromCurve",
                side,
                figure(outcome),
                outcome.dilution());
    }
}
