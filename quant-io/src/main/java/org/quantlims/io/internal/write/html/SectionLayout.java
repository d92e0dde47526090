package org.quantlims.io.internal.write.html;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Trend;
import org.quantlims.io.internal.write.html.ReportSection.Strip;
import org.quantlims.io.internal.write.report.AdditionParts;
import org.quantlims.io.internal.write.report.BudgetParts;
import org.quantlims.io.internal.write.report.CurveParts;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.table.CurveTables;
import org.quantlims.io.internal.write.table.MethodInForce;
import org.quantlims.io.internal.write.table.ResultTables;
import org.quantlims.io.internal.write.words.Words;

/** Puts the tables and plots of a result or a curve in order. */
final class SectionLayout {
    private static final int LONGEST_MATRIX = 28;
    private static final int LONGEST_TABLE_OF_INJECTIONS = 15;

    private final MethodInForce method;
    private final boolean onlyStandards;
    private final Words words;

    SectionLayout(RunResult run, Words words) {
        this.method = new MethodInForce(run);
        this.onlyStandards = run.results().isEmpty();
        this.words = words;
    }

    ReportSection of(Result result) {
        Addition addition = result.addition();
        return new ReportSection(
                Overview.title(result, words),
                outcome(result),
                result.status(),
                result.flags(),
                addition == null ? List.of() : new AdditionParts(result, addition, method, words).cautions(),
                () -> strips(result));
    }

    private List<Strip> strips(Result result) {
        List<Strip> strips = new ArrayList<>();
        Addition addition = result.addition();
        if (addition != null) {
            strips.add(seriesPlot(result, addition));
            strips.addAll(seriesWorking(result, addition));
        }
        Budget budget = result.budget();
        Double value = result.value();
        if (budget != null && value != null) {
            BudgetParts parts = new BudgetParts(budget, words);
            strips.add(Strip.of(parts.components()));
            strips.add(new Strip(List.of(parts.totals(value, result.unit())), List.of(BudgetPlot.of(budget, words))));
        }
        return strips;
    }

    /** Returns the line of a series, beside its injections if they are few. */
    private Strip seriesPlot(Result result, Addition addition) {
        AdditionParts parts = new AdditionParts(result, addition, method, words);
        boolean listed = addition.injections() <= LONGEST_TABLE_OF_INJECTIONS;
        return new Strip(
                listed ? List.of(parts.injections()) : List.of(),
                List.of(plots(result, addition).line()));
    }

    List<Strip> seriesWorking(Result result, Addition addition) {
        AdditionParts parts = new AdditionParts(result, addition, method, words);
        List<Strip> strips = new ArrayList<>();
        strips.add(Strip.of(parts.pairs(LONGEST_MATRIX)));
        strips.add(Strip.of(parts.pairTests()));
        strips.add(new Strip(List.of(), plots(result, addition).distributionAndIntervals()));
        strips.add(Strip.of(parts.estimates()));
        parts.recovery(LONGEST_MATRIX).forEach(part -> strips.add(Strip.of(part)));
        return strips;
    }

    SeriesPlots plots(Result result, Addition addition) {
        return new SeriesPlots(result, addition, method.confidence(result.analyte()), words);
    }

    private String outcome(Result result) {
        String reported = result.reported();
        if (reported == null) {
            return words.say("result.none");
        }
        Budget budget = result.budget();
        return words.reported(reported)
                + (result.unit() == null ? "" : " " + result.unit())
                + (budget == null ? "" : " (" + ResultTables.coverage(budget, words) + ")")
                + (result.preferred() ? "" : ", " + words.say("page.notPreferred"));
    }

    /** Returns the fit with the samples that were read from it, and the errors. */
    Strip curvePlots(Calibration calibration, List<Double> samples) {
        return new Strip(
                List.of(),
                new CurvePlots(calibration, method.confidence(calibration.analyte()), words).curveAndErrors(samples));
    }

    private List<Strip> strips(Calibration calibration) {
        CurveParts parts = new CurveParts(calibration, words);
        CurvePlots plots = new CurvePlots(calibration, method.confidence(calibration.analyte()), words);
        // The other limits are in plain view only where they are the run's purpose.
        String fold = onlyStandards ? "" : words.say("page.otherLimits");
        List<Strip> strips = new ArrayList<>(List.of(
                new Strip(List.of(), plots.curveAndErrors(List.of())),
                Strip.of(parts.fit()),
                Strip.of(parts.tests()),
                Strip.of(parts.standards()),
                Strip.of(parts.qcLevels()),
                Strip.of(parts.qcInjections())));
        strips.addAll(againstOwnLimits(calibration));
        strips.add(new Strip(List.of(parts.otherLimits()), plots.precision(), fold));
        return strips;
    }

    List<Strip> againstOwnLimits(Calibration calibration) {
        return new CurveParts(calibration, words)
                .againstOwnLimits().stream().map(Strip::of).toList();
    }

    ReportSection of(Calibration calibration) {
        return new ReportSection(
                words.say("curve.title", CurveTables.name(calibration)),
                "",
                calibration.status(),
                calibration.flags(),
                List.of(),
                () -> strips(calibration));
    }

    /** Returns an analyte's trends, all on one scale of injections. */
    ReportSection of(String analyte, List<Trend> trends) {
        int injections = trends.stream()
                .flatMap(trend -> trend.spots().stream())
                .mapToInt(Trend.Spot::injection)
                .max()
                .orElse(0);
        return new ReportSection(
                words.say("trend.section", analyte),
                "",
                null,
                List.of(),
                List.of(),
                () -> List.of(new Strip(
                        List.of(),
                        trends.stream()
                                .map(trend -> TrendPlot.of(trend, injections, words))
                                .toList())));
    }
}
