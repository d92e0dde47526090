package org.quantlims.core.internal.derived;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Units;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.BudgetKeys;
import org.quantlims.core.internal.method.BudgetTerm;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.RatioKeys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.summary.FiellerInterval;
import org.quantlims.core.internal.uncertainty.RelativeBudget;
import org.quantlims.stats.Student;
import org.quantlims.stats.WelchSatterthwaite;

/** The ratio of two results of one sample, such as 6β-hydroxycortisol over cortisol for the activity of CYP3A4. */
public final class MetabolicRatio {
    private final RatioKeys keys;
    private final CheckedMethod method;
    private final AnalyteMethod settings;

    public MetabolicRatio(RatioKeys keys, CheckedMethod method) {
        this.keys = keys;
        this.method = method;
        this.settings = method.of(keys.name());
    }

    /** Returns a result for each sample that has either part, from its preferred results. */
    public List<Outcome> of(List<Result> results, Set<String> analytes) {
        if (analytes.contains(keys.name())) {
            throw QuantException.input(key("name"), Text.of("ratio.nameTaken", QuantException.quote(keys.name())));
        }
        String numerator = SampleParts.analyte(keys.numerator(), analytes, key("numerator"));
        String denominator = SampleParts.analyte(keys.denominator(), analytes, key("denominator"));
        Finding missing = Finding.failure("NO_RATIO__MISSING", Release.V1_0);
        Finding failed = Finding.failure("NO_RATIO__FAILED", Release.V1_0);
        List<Outcome> ratios = new ArrayList<>();
        for (SampleParts parts : SampleParts.of(results, List.of(numerator, denominator))) {
            Outcome outcome = parts.outcome(keys.name(), Result.Technique.RATIO);
            Result top = parts.take(numerator, outcome, missing, failed);
            Result bottom = parts.take(denominator, outcome, missing, failed);
            if (top != null && bottom != null) {
                divide(top, bottom, outcome);
            }
            ratios.add(outcome);
        }
        return ratios;
    }

    private Message key(String name) {
        return Text.of("place.key", keys.key() + "." + name);
    }

    private void divide(Result top, Result bottom, Outcome outcome) {
        String unit = Objects.requireNonNullElse(top.unit(), "");
        String other = Objects.requireNonNullElse(bottom.unit(), "");
        if (!Units.same(unit, other)) {
            throw QuantException.input(
                    key("denominator"),
                    Text.of(
                            "ratio.units",
                            QuantException.quote(top.sample()),
                            QuantException.quote(other),
                            QuantException.quote(unit)));
        }
        if (top.value() == null || bottom.value() == null) {
            bound(top, bottom, outcome);
        } else if (top.sd() == null || bottom.sd() == null) {
            outcome.measured(new Estimate(top.value() / bottom.value(), null, null), Double.POSITIVE_INFINITY);
            outcome.lacksInterval(Finding.warning("NO_INTERVAL__RATIO", Release.V1_0), settings);
        } else {
            quantify(top, bottom, outcome);
        }
    }

    /** A part that is a bound makes the ratio one. The other part counts with the end of its interval that keeps it true. */
    private static void bound(Result top, Result bottom, Outcome outcome) {
        boolean below = top.qualifier() == Result.Qualifier.BELOW || bottom.qualifier() == Result.Qualifier.ABOVE;
        double limit = end(top, below) / end(bottom, !below);
        if (top.qualifier() == bottom.qualifier()) {
            outcome.flags().add(Finding.failure("NO_RATIO__BOTH_BOUNDS", Release.V1_0));
        } else if (limit > 0 && Double.isFinite(limit)) {
            outcome.flags().add(Finding.note("RATIO_IS_BOUND", Release.V1_0));
            outcome.bounded(below ? Result.Qualifier.BELOW : Result.Qualifier.ABOVE, limit);
        } else {
            outcome.flags().add(Finding.failure("NO_RATIO__UNBOUNDED", Release.V1_0));
        }
    }

    private static double end(Result part, boolean upper) {
        Interval interval = part.interval();
        if (interval == null) {
            return requireNonNull(part.limit() == null ? part.value() : part.limit());
        }
        return upper ? interval.high() : interval.low();
    }

    private void quantify(Result top, Result bottom, Outcome outcome) {
        double ratio = requireNonNull(top.value()) / requireNonNull(bottom.value());
        List<BudgetTerm> above = terms(top, bottom);
        List<BudgetTerm> below = terms(bottom, top);
        WelchSatterthwaite own = new RelativeBudget(List.of(above.get(0), below.get(0))).sum();
        double t = Student.twoSided(settings.confidence(), own.degreesOfFreedom());
        Interval interval = fieller(ratio, above.subList(0, 1), below.subList(0, 1), t);
        outcome.measured(new Estimate(ratio, ratio * own.sd(), interval), own.degreesOfFreedom());
        BudgetKeys budgetKeys = SampleParts.budgetKeys(keys.name(), List.of(top, bottom), method);
        if (budgetKeys != null) {
            Budget budget = new RelativeBudget(
                            Stream.concat(above.stream(), below.stream()).toList())
                    .of(ratio, t * ratio * own.sd(), budgetKeys, settings.confidence());
            Interval wide = fieller(ratio, above, below, budget.coverageFactor());
            interval = budgetKeys.coverageFactor() == null ? covering(interval, wide) : wide;
            if (interval != null) {
                outcome.budget(budget, interval);
            }
        }
        if (interval == null) {
            outcome.flags().add(Finding.failure("NO_RATIO__UNBOUNDED", Release.V1_0));
        }
        outcome.boundIfNotAboveZero();
    }

    /** Returns a part's own term, then its components. One that both parts have and mark as shared cancels. */
    private List<BudgetTerm> terms(Result part, Result other) {
        List<BudgetTerm> terms = new ArrayList<>();
        terms.add(RelativeBudget.measurement(
                part.analyte() + ": " + BudgetTerm.MEASUREMENT,
                requireNonNull(part.value()),
                part.unit(),
                requireNonNull(part.sd()),
                Objects.requireNonNullElse(part.degreesOfFreedom(), Double.POSITIVE_INFINITY)));
        for (BudgetTerm term : SampleParts.components(part, method)) {
            if (!term.shared() || !SampleParts.components(other, method).contains(term)) {
                terms.add(SampleParts.own(part, term));
            }
        }
        return terms;
    }

    private static @Nullable Interval fieller(double ratio, List<BudgetTerm> above, List<BudgetTerm> below, double t) {
        double top = ratio * new RelativeBudget(above).sum().sd();
        double bottom = new RelativeBudget(below).sum().sd();
        return FiellerInterval.of(ratio, 1, top * top, bottom * bottom, 0, t);
    }

    private static @Nullable Interval covering(@Nullable Interval one, @Nullable Interval other) {
        return one == null || other == null
                ? null
                : new Interval(Math.min(one.low(), other.low()), Math.max(one.high(), other.high()));
    }
}
