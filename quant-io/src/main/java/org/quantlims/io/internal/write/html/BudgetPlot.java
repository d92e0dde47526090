package org.quantlims.io.internal.write.html;

import java.util.Comparator;
import java.util.List;
import org.quantlims.api.result.Budget;
import org.quantlims.io.internal.write.report.BudgetParts;
import org.quantlims.io.internal.write.words.Words;

/** The shares of a budget's components as bars, the largest first. */
final class BudgetPlot {
    private static final int MOST_BARS = 10;
    private static final int LONGEST_NAME = 36;
    private static final int ROW = 26;

    private BudgetPlot() {}

    static Plot of(Budget budget, Words words) {
        List<Budget.Component> largest = budget.components().stream()
                .sorted(Comparator.comparingDouble(Budget.Component::share).reversed())
                .limit(MOST_BARS)
                .toList();
        Plot plot = new Plot(
                largest.size() < budget.components().size()
                        ? words.say("plot.shares.largest", MOST_BARS)
                        : words.say("plot.shares"),
                Plot.HALF,
                56 + ROW * largest.size(),
                Axis.between(words.inUnit("budget.share", "%"), 0, 100),
                Axis.rows(largest.size()),
                words.figures());
        int row = 0;
        for (Budget.Component component : largest) {
            plot.bar(0, row - 0.2, 100 * component.share(), row + 0.2);
            plot.label(shortened(BudgetParts.name(component, words)), 0, row + 0.05);
            row--;
        }
        return plot;
    }

    private static String shortened(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
    }
}
