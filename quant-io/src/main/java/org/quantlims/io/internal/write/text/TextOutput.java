package org.quantlims.io.internal.write.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Summary;
import org.quantlims.io.internal.write.report.BudgetParts;
import org.quantlims.io.internal.write.report.SummaryParts;
import org.quantlims.io.internal.write.report.Words;

/** The text of figures that stand alone, outside a run. Each method writes UTF-8 and flushes. */
public final class TextOutput {
    private TextOutput() {}

    /** Writes the statistics of a column of values; the confidence is that of its interval, as a fraction. */
    public static void summary(Summary summary, double confidence, Locale language, OutputStream out)
            throws IOException {
        Words words = Words.of(language);
        SummaryParts parts = new SummaryParts(summary, 1, words);
        Screen screen = new Screen(out);
        screen.part(parts.figures(confidence));
        screen.part(parts.tests(words.say("summary.tests")));
        screen.flush();
    }

    /** Writes the budget of a value, which is reported as given: rounded, with ± U and without its unit. */
    public static void budget(
            double value, @Nullable String unit, String reported, Budget budget, Locale language, OutputStream out)
            throws IOException {
        Screen screen = new Screen(out);
        screen.paragraph(reported + (unit == null ? "" : " " + unit) + " (" + BudgetParts.coverage(budget) + ")", 0);
        budget(value, unit, new BudgetParts(budget, Words.of(language)), screen);
        screen.flush();
    }

    static void budget(double value, @Nullable String unit, BudgetParts budget, Screen screen) throws IOException {
        screen.part(budget.components());
        screen.part(budget.totals(value, unit));
    }
}
