package org.quantlims.core.internal.derived;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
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
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.SumKeys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.uncertainty.RelativeBudget;
import org.quantlims.stats.Student;
import org.quantlims.stats.WelchSatterthwaite;

/** The sum of several results of one sample, such as two isomers. Their errors are independent but for a shared curve or component. */
public final class SumOfParts {
    private final SumKeys keys;
    private final CheckedMethod method;

    public SumOfParts(SumKeys keys, CheckedMethod method) {
        this.keys = keys;
        this.method = method;
    }

    /** Returns a result for each sample that has any part, from its preferred results. */
    public List<Outcome> of(List<Result> results, Set<String> analytes) {
        if (analytes.contains(keys.name())) {
            throw error("name", Text.of("sum.nameTaken", QuantException.quote(keys.name())));
        }
        List<String> names = keys.parts().stream()
                .map(name -> SampleParts.analyte(name, analytes, Message.of(keys.key() + ".of")))
                .toList();
        return SampleParts.of(results, names).stream()
                .map(parts -> sum(names, parts))
                .toList();
    }

    Outcome sum(List<String> names, SampleParts ofSample) {
        Outcome outcome = ofSample.outcome(keys.name(), Result.Technique.SUM);
        Finding noSum = Finding.failure("NO_SUM", Release.V1_0);
        List<Result> parts = new ArrayList<>();
        for (String name : names) {
            Result part = ofSample.take(name, outcome, noSum, noSum);
            if (part != null) {
                parts.add(part);
            }
        }
        if (!outcome.failed()) {
            outcome.settleUnit(unit(parts));
            add(parts, outcome);
        }
        return outcome;
    }

    private @Nullable String unit(List<Result> parts) {
        String first = Objects.toString(parts.get(0).unit(), "");
        for (Result part : parts) {
            if (!Units.same(first, Objects.toString(part.unit(), ""))) {
                throw error(
                        "of",
                        Text.of(
                                "sum.units",
                                QuantException.quote(part.sample()),
                                QuantException.quote(first),
                                QuantException.quote(Objects.toString(part.unit(), ""))));
            }
        }
        return parts.get(0).unit();
    }

    private void add(List<Result> parts, Outcome outcome) {
        List<Result> quantified =
                parts.stream().filter(part -> part.value() != null).toList();
        List<Result> below = parts.stream()
                .filter(part -> part.qualifier() == Result.Qualifier.BELOW)
                .toList();
        if (below.size() == parts.size()) {
            outcome.bounded(
                    Result.Qualifier.BELOW,
                    below.stream()
                            .mapToDouble(part -> requireNonNull(part.limit()))
                            .sum());
            return;
        }
        if (!below.isEmpty()) {
            outcome.flags()
                    .add(
                            Finding.note("PART_COUNTS_AS_ZERO", Release.V1_0),
                            Text.names(below.stream().map(Result::analyte).toList()));
        }
        if (quantified.size() + below.size() < parts.size()) {
            // Each value counts with the lower end of its interval, which keeps the bound true.
            outcome.bounded(
                    Result.Qualifier.ABOVE,
                    parts.stream()
                            .filter(part -> part.qualifier() != Result.Qualifier.BELOW)
                            .mapToDouble(SumOfParts::least)
                            .sum());
        } else {
            quantify(quantified, outcome);
        }
    }

    private static double least(Result part) {
        return part.interval() != null
                ? Math.max(0, part.interval().low())
                : requireNonNull(part.limit() == null ? part.value() : part.limit());
    }

    private void quantify(List<Result> parts, Outcome outcome) {
        double total =
                parts.stream().mapToDouble(part -> requireNonNull(part.value())).sum();
        if (parts.stream().anyMatch(part -> part.sd() == null)) {
            outcome.measured(new Estimate(total, null, null), Double.POSITIVE_INFINITY);
            outcome.lacksInterval(Finding.warning("NO_INTERVAL__SUM", Release.V1_0), method.of(keys.name()));
            return;
        }
        List<BudgetTerm> terms = measurements(parts, total);
        AnalyteMethod own = method.of(keys.name());
        WelchSatterthwaite relative = new RelativeBudget(List.copyOf(terms)).sum();
        double half = Student.twoSided(own.confidence(), relative.degreesOfFreedom()) * relative.sd() * total;
        outcome.measured(
                new Estimate(total, relative.sd() * total, new Interval(total - half, total + half)),
                relative.degreesOfFreedom());
        BudgetKeys budgetKeys = SampleParts.budgetKeys(keys.name(), parts, method);
        if (budgetKeys != null) {
            terms.addAll(components(parts, total, outcome.unit()));
            Budget budget = new RelativeBudget(terms).of(total, half, budgetKeys, own.confidence());
            outcome.budget(budget, new Interval(total - budget.expanded(), total + budget.expanded()));
        }
    }

    /** Parts that are read from one curve share its error, so their SDs add, which errs on the wide side. */
    private List<BudgetTerm> measurements(List<Result> parts, double total) {
        Map<String, List<Result>> byCurve = new LinkedHashMap<>();
        for (Result part : parts) {
            String curve = Objects.requireNonNullElse(
                    method.of(part.analyte()).find(CalibrationKeys.CURVE_OF), part.analyte());
            String key = part.technique() == Result.Technique.CALIBRATION ? "curve " + curve : "own " + part.analyte();
            byCurve.computeIfAbsent(key, any -> new ArrayList<>()).add(part);
        }
        List<BudgetTerm> terms = new ArrayList<>();
        for (List<Result> same : byCurve.values()) {
            terms.add(RelativeBudget.measurement(
                    same.stream().map(Result::analyte).collect(Collectors.joining(" + ")) + ": "
                            + BudgetTerm.MEASUREMENT,
                    total,
                    same.get(0).unit(),
                    same.stream().mapToDouble(part -> requireNonNull(part.sd())).sum(),
                    same.stream()
                            .map(Result::degreesOfFreedom)
                            .filter(Objects::nonNull)
                            .min(Double::compare)
                            .orElse(Double.POSITIVE_INFINITY)));
        }
        return terms;
    }

    /** A component weighs as much as the parts that have it. One that they share acts on them all at once. */
    private List<BudgetTerm> components(List<Result> parts, double total, @Nullable String unit) {
        Map<BudgetTerm, Double> weights = new LinkedHashMap<>();
        for (Result part : parts) {
            for (BudgetTerm term : SampleParts.components(part, method)) {
                weights.merge(
                        term.shared() ? term : SampleParts.own(part, term), requireNonNull(part.value()), Double::sum);
            }
        }
        List<BudgetTerm> terms = new ArrayList<>();
        weights.forEach((term, weight) -> terms.add(new BudgetTerm(
                term.name(), total, unit, term.relative() * weight, term.shape(), term.degreesOfFreedom(), false)));
        return terms;
    }

    private QuantException error(String key, Message message) {
        return QuantException.input(keys.key() + "." + key, message);
    }
}
