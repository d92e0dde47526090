package org.quantlims.io.internal.write.json;

import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Summary;

/** The fields of a result and of its parts. */
public final class ResultFields {
    private ResultFields() {}

    public static void result(Json json, Result result) {
        json.text("sample", result.sample());
        json.bool("sampleNamed", result.sampleNamed());
        json.text("analyte", result.analyte());
        json.text("technique", result.technique().key());
        json.number("dilution", result.dilution());
        json.bool("preferred", result.preferred());
        RunFields.verdict(json, result.status(), result.flags());
        json.number("value", result.value());
        json.number("estimate", result.estimate());
        json.number("sd", result.sd());
        json.number("degreesOfFreedom", result.degreesOfFreedom());
        RunFields.interval(json, "interval", result.interval());
        json.text("unit", result.unit());
        json.text(
                "qualifier",
                result.qualifier() == null ? null : result.qualifier().symbol());
        json.number("limit", result.limit());
        json.text("reported", result.reported());
        json.object("addition", result.addition(), ResultFields::addition);
        json.object("budget", result.budget(), ResultFields::budget);
    }

    static void summary(Json json, Summary summary) {
        json.integer("count", summary.count());
        json.integer("kept", summary.kept());
        json.number("mean", summary.mean());
        json.number("sd", summary.sd());
        json.lines("excluded", summary.excluded(), ResultFields::exclusion);
        json.line("grubbs", summary.grubbs(), ResultFields::extremes);
        RunFields.interval(json, "student", summary.student());
        json.line("normality", summary.normality(), ResultFields::normality);
        json.line("normalityAfter", summary.normalityAfter(), ResultFields::normality);
    }

    static void budget(Json json, Budget budget) {
        json.number("combined", budget.combined());
        json.number("expanded", budget.expanded());
        json.number("relativeExpanded", budget.relativeExpanded());
        json.number("coverageFactor", budget.coverageFactor());
        json.number("degreesOfFreedom", budget.degreesOfFreedom());
        json.lines("components", budget.components(), ResultFields::component);
        json.number("target", budget.target());
        json.bool("withinTarget", budget.withinTarget());
        json.number("publishedSum", budget.publishedSum());
        json.object("monteCarlo", budget.monteCarlo(), ResultFields::monteCarlo);
    }

    private static void addition(Json json, Addition addition) {
        json.text("estimator", addition.estimator());
        json.integer("injections", addition.injections());
        json.object("pairwise", addition.pairwise(), ResultFields::summary);
        json.line("propagated", addition.propagated(), ResultFields::estimate);
        json.line("regression", addition.regression(), ResultFields::estimate);
        json.line("quadratic", addition.quadratic(), ResultFields::estimate);
        json.object("recovery", addition.recovery(), ResultFields::recovery);
        json.object("suspect", addition.suspect(), ResultFields::suspect);
    }

    private static void estimate(Json json, Estimate estimate) {
        json.number("value", estimate.value());
        json.number("sd", estimate.sd());
        RunFields.interval(json, "interval", estimate.interval());
    }

    private static void recovery(Json json, Addition.Recovery recovery) {
        summary(json, recovery.summary());
        RunFields.interval(json, "interval", recovery.interval());
        json.object("rowMeans", recovery.rowMeans(), ResultFields::summary);
    }

    private static void suspect(Json json, Addition.Suspect suspect) {
        json.text("file", suspect.peak().file());
        json.integer("line", suspect.peak().line());
        json.text("injection", suspect.peak().injection());
        json.number("conc", suspect.peak().conc());
        json.number("statistic", suspect.statistic());
        json.number("critical", suspect.critical());
        json.number("valueWithout", suspect.valueWithout());
        json.bool("excluded", suspect.excluded());
    }

    private static void exclusion(Json json, Summary.Exclusion exclusion) {
        json.number("value", exclusion.value());
        json.number("statistic", exclusion.statistic());
        json.number("critical", exclusion.critical());
    }

    private static void extremes(Json json, Summary.Extremes extremes) {
        json.number("high", extremes.high());
        json.number("low", extremes.low());
        json.number("critical", extremes.critical());
    }

    private static void normality(Json json, Summary.Normality normality) {
        json.text("test", normality.test());
        json.number("statistic", normality.statistic());
        json.number("critical", normality.critical());
        json.bool("normal", normality.normal());
        json.number("lillieforsP", normality.lillieforsP());
    }

    private static void component(Json json, Budget.Component component) {
        json.text("name", component.name());
        json.number("value", component.value());
        json.text("unit", component.unit());
        json.number("standard", component.standard());
        json.number("relative", component.relative());
        json.number("share", component.share());
        json.number("degreesOfFreedom", component.degreesOfFreedom());
    }

    private static void monteCarlo(Json json, Budget.MonteCarlo check) {
        json.integer("trials", check.trials());
        json.integer("seed", check.seed());
        json.number("sd", check.sd());
        RunFields.interval(json, "interval", check.interval());
        json.number("tolerance", check.tolerance());
        json.bool("agrees", check.agrees());
    }
}
