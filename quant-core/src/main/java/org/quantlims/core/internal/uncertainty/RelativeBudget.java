package org.quantlims.core.internal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.BudgetKeys;
import org.quantlims.core.internal.method.BudgetTerm;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.stats.Student;
import org.quantlims.stats.WelchSatterthwaite;

/** A budget of relative terms: u_c/x = √(Σ (u_k/value_k)²), and U = k·u_c. */
public final class RelativeBudget {
    private final List<BudgetTerm> terms;
    private final WelchSatterthwaite sum;

    public RelativeBudget(List<BudgetTerm> terms) {
        this.terms = terms;
        WelchSatterthwaite total = WelchSatterthwaite.EMPTY;
        for (BudgetTerm term : terms) {
            total = total.plus(term.relative(), term.degreesOfFreedom());
        }
        sum = total;
    }

    /** Adds the method's budget to a quantified result. One with no SD gets none, since a budget without that term would be too small. */
    public static void addTo(Outcome outcome, AnalyteMethod method) {
        BudgetKeys keys = method.uncertainty();
        Estimate quantity = outcome.quantity();
        if (keys == null || quantity == null || quantity.sd() == null || quantity.interval() == null) {
            return;
        }
        double value = quantity.value();
        List<BudgetTerm> terms = new ArrayList<>();
        terms.add(
                measurement(BudgetTerm.MEASUREMENT, value, outcome.unit(), quantity.sd(), outcome.degreesOfFreedom()));
        terms.addAll(keys.terms());
        double widest =
                Math.max(value - quantity.interval().low(), quantity.interval().high() - value);
        Budget budget = new RelativeBudget(terms).of(value, widest, keys, method.confidence());
        outcome.budget(budget, new Interval(value - budget.expanded(), value + budget.expanded()));

        if (outcome.technique() == Result.Technique.ADDITION) {
            outcome.boundIfNotAboveZero();
        }
    }

    /** Returns the term of a measurement itself. */
    public static BudgetTerm measurement(
            String name, double value, @Nullable String unit, double sd, double degreesOfFreedom) {
        return new BudgetTerm(name, value, unit, sd, BudgetTerm.Shape.NORMAL, degreesOfFreedom, false);
    }

    public WelchSatterthwaite sum() {
        return sum;
    }

    /**
     * Returns the budget of a value.
     *
     * @param narrowest the least U that Student's factor may give. Welch–Satterthwaite degrees of freedom rise so fast
     *     when a term is added to a short series that U would otherwise come out below the series' own half-width.
     */
    public Budget of(double value, double narrowest, BudgetKeys keys, double confidence) {
        double combined = sum.sd() * value;
        double df = sum.degreesOfFreedom();
        Double fixed = keys.coverageFactor();
        double student = Student.twoSided(confidence, df);
        double k = fixed != null ? fixed : Math.max(student, combined > 0 ? narrowest / combined : 0);
        double percent = 100 * k * sum.sd();
        Double target = keys.target();
        double claimed = fixed == null ? confidence : 1 - 2 * Student.tail(fixed, Double.POSITIVE_INFINITY);
        return new Budget(
                combined,
                k * combined,
                percent,
                k,
                finite(df),
                terms.stream().map(this::component).toList(),
                target,
                target == null ? null : percent <= target,
                keys.publishedSum() ? publishedSum() : null,
                keys.trials() > 0 ? MonteCarlo.check(value, terms, k * combined, claimed, keys) : null);
    }

    private Budget.Component component(BudgetTerm term) {
        double share = sum.sd() > 0 ? Math.pow(term.relative() / sum.sd(), 2) : 0;
        return new Budget.Component(
                term.name(),
                term.value(),
                term.unit(),
                term.standard(),
                term.relative(),
                share,
                finite(term.degreesOfFreedom()));
    }

    /** Melnikova's √(Σ u_k²), which adds the squares of millilitres, grams and concentrations, and so has no unit. */
    private double publishedSum() {
        return Math.sqrt(terms.stream()
                .mapToDouble(term -> term.standard() * term.standard())
                .sum());
    }

    private static @Nullable Double finite(double degreesOfFreedom) {
        return Double.isInfinite(degreesOfFreedom) ? null : degreesOfFreedom;
    }
}
