package org.quantlims.io.internal.write.html;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Trend;
import org.quantlims.io.internal.write.html.Section.Strip;
import org.quantlims.io.internal.write.report.AdditionParts;
import org.quantlims.io.internal.write.report.BudgetParts;
import org.quantlims.io.internal.write.report.CurveParts;
import org.quantlims.io.internal.write.report.MethodInForce;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.report.Words;

/** Puts the tables and plots of a result or a curve in order. */
final class Sections {
    private static final int LONGEST_MATRIX = 28;
    private static final int LONGEST_TABLE_OF_INJECTIONS = 15;

    private final MethodInForce method;
    private final Words words;

    Sections(MethodInForce method, Words words) {
        this.method = method;
        this.words = words;
    }

    Section of(Result result) {
        List<Strip> strips = new ArrayList<>();
        List<String> cautions = List.of();
        Addition addition = result.addition();
        if (addition != null) {
            double confidence = method.confidence(result.analyte());
            AdditionParts parts = new AdditionParts(result, addition, confidence, words);
            SeriesPlots plots = new SeriesPlots(result, addition, confidence, words);
            cautions = parts.cautions();
            boolean listed = addition.injections() <= LONGEST_TABLE_OF_INJECTIONS;
            strips.add(new Strip(listed ? List.of(parts.injections()) : List.of(), List.of(plots.line())));
            strips.add(Strip.of(parts.pairs(LONGEST_MATRIX)));
            strips.add(Strip.of(parts.pairTests()));
            strips.add(new Strip(List.of(), plots.distributionAndIntervals()));
            strips.add(Strip.of(parts.estimates()));
            parts.recovery(LONGEST_MATRIX).forEach(part -> strips.add(Strip.of(part)));
        }
        Budget budget = result.budget();
        Double value = result.value();
        if (budget != null && value != null) {
            BudgetParts parts = new BudgetParts(budget, words);
            strips.add(Strip.of(parts.components()));
            strips.add(new Strip(List.of(parts.totals(value, result.unit())), List.of(BudgetPlot.of(budget, words))));
        }
        String title = Overview.name(result) + ": " + Overview.technique(result, words);
        return new Section(title, outcome(result), result.status(), result.flags(), cautions, strips);
    }

    private String outcome(Result result) {
        String reported = result.reported();
        if (reported == null) {
            return words.say("result.none");
        }
        Budget budget = result.budget();
        return reported
                + (result.unit() == null ? "" : " " + result.unit())
                + (budget == null ? "" : " (" + BudgetParts.coverage(budget) + ")")
                + (result.preferred() ? "" : ", " + words.say("page.notPreferred"));
    }

    Section of(Calibration calibration) {
        CurveParts parts = new CurveParts(calibration, words);
        CurvePlots plots = new CurvePlots(calibration, method.confidence(calibration.analyte()), words);
        List<Strip> strips = List.of(
                new Strip(List.of(), plots.curveAndErrors()),
                Strip.of(parts.fit()),
                Strip.of(parts.tests()),
                Strip.of(parts.standards()),
                Strip.of(parts.qcLevels()),
                Strip.of(parts.qcInjections()),
                Strip.of(parts.limits()),
                new Strip(List.of(), plots.precision()));
        return new Section(
                words.say("curve.title", CurveParts.name(calibration)),
                "",
                calibration.status(),
                calibration.flags(),
                List.of(),
                strips);
    }

    /** Returns an analyte's trends, all on one scale of injections. */
    Section of(String analyte, List<Trend> trends) {
        int injections = trends.stream()
                .flatMap(trend -> trend.spots().stream())
                .mapToInt(Trend.Spot::injection)
                .max()
                .orElse(0);
        return new Section(
                words.say("trend.section", analyte),
                "",
                null,
                List.of(),
                List.of(),
                List.of(new Strip(
                        List.of(),
                        trends.stream()
                                .map(trend -> TrendPlot.of(trend, injections, words))
                                .toList())));
    }
}
