package org.quantlims.io.internal.write.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Specification;
import org.quantlims.io.internal.write.words.Words;

/** The results of a run, and the flags and causes that go with them. */
public final class ResultTables {
    private ResultTables() {}

    public static TableDefinition<Result> results(RunResult run, Words words) {
        MethodInForce method = new MethodInForce(run);
        Map<String, String> levels = new HashMap<>();
        Function<String, String> level = analyte -> words.figures().level(method.confidence(analyte));
        return new TableDefinition<Result>()
                .text("sample", words.say("sample"), Result::sample)
                .text("analyte", words.say("analyte"), Result::analyte)
                .value("technique", result -> result.technique().key())
                .shownAsText(
                        words.say("technique"),
                        result -> words.say("technique." + result.technique().key()))
                .number(
                        "dilution",
                        words.say("dilution"),
                        Result::dilution,
                        factor -> factor == 1 ? "" : "×" + words.figures().given(factor))
                .value("preferred", Result::preferred)
                .value("reported", Result::reported)
                .shownAsNumber(words.say("result"), result -> reported(result, words))
                .value("value", Result::value)
                .value("low", Result::interval, Interval::low)
                .value("high", Result::interval, Interval::high)
                .value("qualifier", Result::qualifier, Result.Qualifier::symbol)
                .value("limit", Result::limit)
                .value("unit", Result::unit)
                .shownAsText(words.say("unit"), result -> result.reported() == null ? "" : unit(result, words))
                .value("status", result -> result.status().key())
                .shownAsText(words.say("status"), result -> status(result, words))
                .value("flags", result -> FlagCodes.of(result.flags()))
                .shownAsText(words.say("flags"), result -> words.problems(result.flags()))
                .value("expanded", Result::budget, Budget::expanded)
                .value("coverageFactor", Result::budget, Budget::coverageFactor)
                .value("recovery", Result::addition, ResultTables::recovery)
                .value("conformity", Result::conformity, Conformity::key)
                .shownAsText(
                        words.say("conformity"),
                        result -> result.conformity() == null
                                ? ""
                                : words.say("conformity." + result.conformity().key()))
                .value("specificationLow", Result::specification, Specification::low)
                .value("specificationHigh", Result::specification, Specification::high)
                .value(
                        "decisionRule",
                        Result::specification,
                        limits -> limits.rule().key())
                .forPeople("coverage")
                .shownAsText(
                        words.say("coverage"),
                        result -> result.budget() != null
                                ? coverage(result.budget(), words)
                                : result.interval() == null ? "" : levels.computeIfAbsent(result.analyte(), level));
    }

    /** Returns the rounded result without its unit, or the words for having none. */
    private static String reported(Result result, Words words) {
        return result.reported() == null ? words.say("result.none") : words.reported(result.reported());
    }

    /** Returns a result's unit for people. */
    public static String unit(Result result, Words words) {
        return "%LC".equals(result.unit()) ? words.say("unit.labelClaim") : Objects.toString(result.unit(), "");
    }

    /** Says what the ± of a result with this budget is. */
    public static String coverage(Budget budget, Words words) {
        return "U, k = " + words.figures().decimals(budget.coverageFactor(), 2);
    }

    private static String status(Result result, Words words) {
        String status = words.status(result.status());
        return result.preferred() ? status : words.say("results.notPreferred", status);
    }

    private static @Nullable Double recovery(Addition addition) {
        return addition.recovery() == null
                ? null
                : addition.recovery().summary().mean();
    }

    /** Takes what refers to the row of a curve, and to that of a result. */
    public static TableDefinition<Cause> causes(
            Function<Calibration, @Nullable Object> curveLink, Function<Result, @Nullable Object> resultLink) {
        return new TableDefinition<Cause>()
                .value("title", Cause::title)
                .value("code", Cause::code)
                .value("severity", cause -> cause.severity().key())
                .value("analyte", Cause::analyte)
                .value("sample", Cause::sample)
                .value("results", Cause::results)
                .value("curve", cause -> cause.detail().curve(), curveLink)
                .value(
                        "firstResult",
                        cause -> cause.results() == 0
                                ? null
                                : cause.detail().results().get(0),
                        resultLink)
                .value("message", Cause::message);
    }

    public static TableDefinition<FlagRow> flags(Words words) {
        return new TableDefinition<FlagRow>()
                .value("about", FlagRow::about)
                .value("sample", FlagRow::result, Result::sample)
                .value("analyte", FlagRow::analyte)
                .value(
                        "technique",
                        FlagRow::result,
                        result -> result.technique().key())
                .value("dilution", FlagRow::result, Result::dilution)
                .value("severity", row -> row.flag().severity().key())
                .value("title", row -> words.title(row.flag().code()))
                .value("code", row -> row.flag().code())
                .value("message", row -> row.flag().message());
    }

    public static List<FlagRow> flagRows(RunResult run) {
        List<FlagRow> flagRows = new ArrayList<>();
        run.flags().forEach(flag -> flagRows.add(new FlagRow("run", null, null, flag)));
        for (Calibration curve : run.calibrations()) {
            curve.flags().forEach(flag -> flagRows.add(new FlagRow("curve", null, curve.analyte(), flag)));
        }
        for (Result result : run.results()) {
            result.flags().forEach(flag -> flagRows.add(new FlagRow("result", result, result.analyte(), flag)));
        }
        return flagRows;
    }

    /** A flag, with the run, curve or result that it is about. */
    public record FlagRow(
            String about, @Nullable Result result, @Nullable String analyte, Flag flag) {}
}
