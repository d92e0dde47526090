package org.quantlims.io.internal.write.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.report.AdditionParts;
import org.quantlims.io.internal.write.report.BudgetParts;
import org.quantlims.io.internal.write.report.CheckList;
import org.quantlims.io.internal.write.report.CurveParts;
import org.quantlims.io.internal.write.report.Finding;
import org.quantlims.io.internal.write.report.MethodInForce;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.report.SampleGrid;
import org.quantlims.io.internal.write.report.Words;

/** What an analyst reads first: a line for each result, every flag, and the working of a small batch. */
public final class TextWriter implements ResultWriter {
    private static final int MOST_WORKED_RESULTS = 6;
    private static final int MOST_WORKED_CURVES = 4;
    private static final int MOST_UNROUNDED = 30;
    private static final int LONGEST_MATRIX = 16;

    private final boolean details;

    /** Makes the writer that gives a large batch at a glance, or the one that gives every batch in full. */
    public TextWriter(boolean details) {
        this.details = details;
    }

    @Override
    public String id() {
        return details ? "details" : "text";
    }

    @Override
    public void write(RunResult run, OutputStream out) throws IOException {
        Words words = Words.of(run.language());
        Overview overview = new Overview(run, words);
        Screen screen = new Screen(out);
        if (details || !SampleGrid.isLarge(run)) {
            inFull(run, overview, words, screen);
        } else {
            new Glance(run, words, screen).write();
            screen.gap();
            screen.paragraph(words.say("glance.details"), 0);
        }
        String disabled = CheckList.disabled(run, words);
        if (!disabled.isEmpty()) {
            screen.paragraph(disabled, 0);
        }
        screen.paragraph(overview.verdict() + " " + overview.tally(), 0);
        screen.flush();
    }

    private static void inFull(RunResult run, Overview overview, Words words, Screen screen) throws IOException {
        screen.body(overview.results(), 0);
        for (Finding finding : Finding.all(run, words)) {
            Flag flag = finding.flag();
            screen.gap();
            screen.paragraph(
                    words.say("severity." + flag.severity().key()) + " " + flag.code() + ": " + finding.where(words),
                    0);
            screen.paragraph(flag.message(), 1);
        }
        if (run.results().size() <= MOST_UNROUNDED) {
            screen.part(overview.unrounded(run.results()));
        }
        screen.part(AdditionParts.pooledNoise(run.results(), words));
        boolean allResults = results(run, words, screen);
        boolean allCurves = curves(run, overview, words, screen);
        screen.gap();
        if (!allResults || !allCurves) {
            screen.paragraph(words.say("text.shortened"), 0);
        }
    }

    /** Writes the working of each series and budget, unless there are too many; returns whether it did. */
    private static boolean results(RunResult run, Words words, Screen screen) throws IOException {
        List<Result> worked = new ArrayList<>();
        for (Result result : run.results()) {
            if (result.addition() != null || result.budget() != null) {
                worked.add(result);
            }
        }
        if (worked.size() > MOST_WORKED_RESULTS) {
            return false;
        }
        MethodInForce settings = new MethodInForce(run);
        for (Result result : worked) {
            screen.heading(Overview.name(result) + ": " + Overview.technique(result, words));
            Addition addition = result.addition();
            if (addition != null) {
                series(new AdditionParts(result, addition, settings.confidence(result.analyte()), words), screen);
            }
            Budget budget = result.budget();
            Double value = result.value();
            if (budget != null && value != null) {
                BudgetParts parts = new BudgetParts(budget, words);
                screen.part(parts.components());
                screen.part(parts.totals(value, result.unit()));
            }
        }
        return true;
    }

    private static void series(AdditionParts series, Screen screen) throws IOException {
        for (String caution : series.cautions()) {
            screen.paragraph(caution, 0);
        }
        screen.part(series.pairs(LONGEST_MATRIX));
        screen.part(series.pairTests());
        screen.part(series.estimates());
        for (Part part : series.recovery(LONGEST_MATRIX)) {
            screen.part(part);
        }
    }

    /** Writes the working of a few curves, or else a line for each; returns whether there were few. */
    private static boolean curves(RunResult run, Overview overview, Words words, Screen screen) throws IOException {
        if (run.calibrations().size() > MOST_WORKED_CURVES) {
            screen.part(overview.curves(run.calibrations()));
            return false;
        }
        List<Calibration> solventSeries = new ArrayList<>();
        for (Calibration calibration : run.calibrations()) {
            if (servesOnlyRecovery(calibration, run)) {
                solventSeries.add(calibration);
                continue;
            }
            screen.heading(words.say("curve.title", CurveParts.name(calibration)));
            CurveParts curve = new CurveParts(calibration, words);
            for (Part part : List.of(
                    curve.fit(),
                    curve.tests(),
                    curve.standards(),
                    curve.qcLevels(),
                    curve.qcInjections(),
                    curve.limits())) {
                screen.part(part);
            }
        }
        screen.part(overview.curves(solventSeries));
        return true;
    }

    private static boolean servesOnlyRecovery(Calibration calibration, RunResult run) {
        boolean hasSeries = false;
        for (Result result : run.results()) {
            if (result.analyte().equals(calibration.analyte())) {
                if (result.technique() == Result.Technique.CALIBRATION) {
                    return false;
                }
                hasSeries = true;
            }
        }
        return hasSeries && calibration.qcs().isEmpty() && calibration.status() == Status.OK;
    }
}
