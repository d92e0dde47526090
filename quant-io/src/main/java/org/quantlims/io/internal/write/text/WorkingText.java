package org.quantlims.io.internal.write.text;

import java.io.IOException;
import java.util.List;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.report.AdditionParts;
import org.quantlims.io.internal.write.report.AssayParts;
import org.quantlims.io.internal.write.report.BudgetParts;
import org.quantlims.io.internal.write.report.CurveParts;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.CurveTables;
import org.quantlims.io.internal.write.table.MethodInForce;
import org.quantlims.io.internal.write.words.Words;

/** The working of series, budgets and curves, for a terminal. */
final class WorkingText {
    private static final int MOST_WORKED = 100;
    private static final int MOST_UNROUNDED = 30;
    private static final int LONGEST_MATRIX = 16;

    private final RunResult run;
    private final Words words;
    private final Terminal terminal;

    WorkingText(RunResult run, Words words, Terminal terminal) {
        this.run = run;
        this.words = words;
        this.terminal = terminal;
    }

    /** Writes the working of a series, with only the mean of its recoveries. */
    void brief(Result result) throws IOException {
        Addition addition = result.addition();
        if (addition != null) {
            AdditionParts series = series(result, addition);
            if (addition.recovery() != null) {
                terminal.part(series.meanRecovery(addition.recovery()));
            }
        }
        budget(result);
    }

    void whole() throws IOException {
        Overview overview = new Overview(run, words);
        if (run.results().size() <= MOST_UNROUNDED) {
            terminal.part(overview.unrounded(run.results()));
        }
        terminal.part(AssayParts.preparations(run, words));
        terminal.part(AdditionParts.pooledNoise(run.results(), words));
        if (run.calibrations().size() > 1) {
            terminal.part(overview.curves(run.calibrations()));
        }
        List<Result> worked = Overview.withWorking(run);
        for (Result result : worked.size() <= MOST_WORKED ? worked : List.<Result>of()) {
            result(result);
        }
        List<Calibration> curves = run.calibrations();
        for (Calibration curve : curves.size() <= MOST_WORKED ? curves : List.<Calibration>of()) {
            curve(curve);
        }
        if (Math.max(worked.size(), curves.size()) > MOST_WORKED) {
            terminal.gap();
            terminal.paragraph(words.say("text.shortened", MOST_WORKED), 0);
        }
    }

    private void result(Result result) throws IOException {
        terminal.heading(Overview.title(result, words));
        Addition addition = result.addition();
        if (addition != null) {
            for (Part part : series(result, addition).recovery(LONGEST_MATRIX)) {
                terminal.part(part);
            }
        }
        budget(result);
    }

    /** Writes the pair values, their tests and the estimates, and returns the series for what follows them. */
    private AdditionParts series(Result result, Addition addition) throws IOException {
        AdditionParts series = new AdditionParts(result, addition, new MethodInForce(run), words);
        for (String caution : series.cautions()) {
            terminal.paragraph(caution, 0);
        }
        terminal.part(series.pairs(LONGEST_MATRIX));
        terminal.part(series.pairTests());
        terminal.part(series.estimates());
        return series;
    }

    private void budget(Result result) throws IOException {
        Budget budget = result.budget();
        Double value = result.value();
        if (budget != null && value != null) {
            BudgetParts parts = new BudgetParts(budget, words);
            terminal.part(parts.components());
            terminal.part(parts.totals(value, result.unit()));
        }
    }

    void againstOwnLimits(Calibration calibration) throws IOException {
        for (Part part : new CurveParts(calibration, words).againstOwnLimits()) {
            terminal.part(part);
        }
    }

    private void curve(Calibration calibration) throws IOException {
        terminal.heading(words.say("curve.title", CurveTables.name(calibration)));
        CurveParts curve = new CurveParts(calibration, words);
        for (Part part :
                List.of(curve.fit(), curve.tests(), curve.standards(), curve.qcLevels(), curve.qcInjections())) {
            terminal.part(part);
        }
        againstOwnLimits(calibration);
        // Standards alone are measured to find their limits.
        if (run.results().isEmpty()) {
            terminal.part(curve.otherLimits());
        }
    }
}
