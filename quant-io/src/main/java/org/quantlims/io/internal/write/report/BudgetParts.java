package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Budget;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.TextTable.Tone;
import org.quantlims.io.internal.write.words.Words;

/** The figures of an uncertainty budget. */
public final class BudgetParts {
    private final Budget budget;
    private final Words words;

    public BudgetParts(Budget budget, Words words) {
        this.budget = budget;
        this.words = words;
    }

    /** Returns a component's name; the measurement's own is translated. */
    public static String name(Budget.Component component, Words words) {
        // In a sum or a ratio, the analyte's name stands before it.
        return component.name().replaceFirst("(?<=^|: )measurement$", words.say("budget.measurement"));
    }

    public Part components() {
        TextTable table = TextTable.of(
                "tnntnnn",
                words.say("budget.component"),
                words.say("value"),
                words.say("budget.standard"),
                words.say("unit"),
                words.inUnit("budget.relative", "%"),
                words.say("df"),
                words.inUnit("budget.share", "%"));
        for (Budget.Component component : budget.components()) {
            table.add(
                    name(component, words),
                    words.figures().beside(component.value(), component.standard()),
                    words.figures().of(component.standard()),
                    Objects.requireNonNullElse(component.unit(), ""),
                    words.figures().of(100 * component.relative()),
                    words.degreesOfFreedom(component.degreesOfFreedom()),
                    words.figures().of(100 * component.share()));
        }
        return Part.of(words.say("budget"), table, List.of());
    }

    /** Returns the combined and the expanded uncertainty of a value, and the checks of them. */
    public Part totals(double value, @Nullable String unit) {
        String suffix = unit == null ? "" : " " + unit;
        TextTable table = TextTable.of("tt", "", "");
        table.add(words.say("value"), words.figures().beside(value, budget.combined()) + suffix);
        table.add(words.say("budget.combined"), words.figures().of(budget.combined()) + suffix);
        table.add(words.say("budget.df"), words.degreesOfFreedom(budget.degreesOfFreedom()));
        table.add(words.say("budget.factor"), "k = " + words.figures().of(budget.coverageFactor()));
        table.add(
                Tone.CHOSEN,
                words.say("budget.expanded"),
                words.figures().of(budget.expanded()) + suffix + " ("
                        + words.figures().of(budget.relativeExpanded()) + " %)");
        Double target = budget.target();
        if (target != null) {
            boolean met = Objects.equals(budget.withinTarget(), true);
            table.add(
                    met ? Tone.PLAIN : Tone.WARNING,
                    words.say("budget.target", words.figures().given(target)),
                    words.say(met ? "budget.target.met" : "budget.target.missed"));
        }
        List<String> notes = new ArrayList<>();
        Budget.MonteCarlo check = budget.monteCarlo();
        if (check != null) {
            notes.add(words.say(
                            "budget.monteCarlo",
                            check.trials(),
                            check.seed(),
                            words.figures().of(check.sd()),
                            words.range(check.interval()) + suffix)
                    + " "
                    + words.say(
                            check.agrees() ? "budget.monteCarlo.agrees" : "budget.monteCarlo.differs",
                            words.figures().of(check.tolerance())));
        }
        if (budget.publishedSum() != null) {
            notes.add(words.say("budget.publishedSum", words.figures().of(budget.publishedSum())));
        }
        return Part.of(words.say("budget.totals"), table, notes);
    }
}
