package org.quantlims.io.internal.write.table;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.validation.ControlChart;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.words.Figures;
import org.quantlims.io.internal.write.words.Words;

/** The tables of a validation. Their keys are those of its JSON. */
public final class ValidationTables {
    private final Words words;
    private final Figures figures;

    public ValidationTables(Words words) {
        this.words = words;
        this.figures = words.figures();
    }

    public TableDefinition<ValidationRow<QcGroup>> groups() {
        return ofGroup(new TableDefinition<QcGroup>()
                .number("count", "n", QcGroup::count, Object::toString)
                .number("mean", words.say("validation.mean"), QcGroup::mean, figures::of)
                .number("endogenous", words.say("validation.endogenous"), QcGroup::endogenous, this::orEmpty)
                .number("accuracy", accuracyHeading(), QcGroup::accuracy, this::perCent)
                .number("sd", words.say("validation.plainSd"), QcGroup::sd, figures::of)
                .number("cv", cvHeading(), QcGroup::cv, this::perCent)
                .number("repeatabilitySd", words.say("validation.repeatability"), QcGroup::repeatabilitySd, figures::of)
                .forPeople("repeatabilityCv")
                .shownAsNumber(cvHeading(), group -> cv(group.repeatabilitySd(), group.mean()))
                .number("intermediateSd", words.say("validation.intermediate"), QcGroup::intermediateSd, figures::of)
                .forPeople("intermediateCv")
                .shownAsNumber(cvHeading(), group -> cv(group.intermediateSd(), group.mean()))
                .number("tolerance", words.inUnit("validation.limit", "%"), QcGroup::tolerance, figures::given)
                .value("passed", QcGroup::passed)
                .shownAsText(words.say("test.verdict"), this::verdict)
                .forPeople("runs")
                .shownAsNumber(
                        words.say("validation.runs"),
                        group -> Integer.toString(group.runs().size())));
    }

    public TableDefinition<ValidationRow<QcGroup.InRun>> groupsByRun() {
        return ofGroup(new TableDefinition<QcGroup.InRun>()
                .text("run", words.say("validation.run"), QcGroup.InRun::name)
                .number("count", "n", QcGroup.InRun::count, Object::toString)
                .number("mean", words.say("validation.mean"), QcGroup.InRun::mean, figures::of)
                .number("accuracy", accuracyHeading(), QcGroup.InRun::accuracy, this::perCent)
                .value("sd", QcGroup.InRun::sd)
                .number("cv", cvHeading(), QcGroup.InRun::cv, this::perCent)
                .value("passed", QcGroup.InRun::passed)
                .shownAsText(words.say("test.verdict"), run -> verdict(run.passed()))
                .forPeople("values")
                .shownAsText(
                        words.say("check.found"),
                        run -> run.values().stream().map(this::value).collect(Collectors.joining("; "))));
    }

    public TableDefinition<ValidationRow<QcGroup.Value>> values() {
        TableDefinition<QcGroup.Value> own = new TableDefinition<QcGroup.Value>()
                .text("sample", words.say("sample"), QcGroup.Value::sample)
                .number("found", words.say("check.found"), QcGroup.Value::found, figures::of)
                .value("accuracy", QcGroup.Value::accuracy)
                .value("passed", QcGroup.Value::passed)
                .value("excluded", QcGroup.Value::excluded)
                .value("westgard", value -> value.westgard().isEmpty() ? null : String.join(" ", value.westgard()))
                .shownAsText(words.say("validation.rules"), value -> String.join(", ", value.westgard()));
        return ofGroup(new TableDefinition<QcGroup.Value>())
                .text("run", words.say("validation.run"), ValidationRow::run)
                .include(own, ValidationRow::item);
    }

    /** One value of a control, with its limits. */
    public record ControlValue(ControlChart chart, ControlChart.Value value) {
        public static Stream<ValidationRow<ControlValue>> of(Validation.Analyte analyte) {
            return ValidationRow.of(
                    analyte,
                    analyte.controls().stream()
                            .flatMap(chart -> chart.values().stream().map(value -> new ControlValue(chart, value)))
                            .toList());
        }
    }

    public TableDefinition<ValidationRow<ControlValue>> controls() {
        return ofAnalyte(new TableDefinition<ControlValue>()
                .value("name", row -> row.chart.name())
                .text("run", words.say("validation.run"), row -> row.value.run())
                .text("sample", words.say("sample"), row -> row.value.sample())
                .text("lot", words.say("controls.lot"), row -> row.chart.lot())
                .number("mean", words.say("controls.mean"), row -> row.chart.mean(), figures::given)
                .number("sd", words.say("sd"), row -> row.chart.sd(), figures::given)
                .value("found", row -> row.value.found())
                .shownAsNumber(words.say("check.found"), row -> figures.of(row.value.found()))
                .text("unit", words.say("unit"), row -> row.chart.unit())
                .value("z", row -> row.value.z())
                .shownAsNumber("z", row -> figures.decimals(row.value.z(), 2))
                .text(
                        "westgard",
                        words.say("validation.rules"),
                        row -> row.value.westgard().isEmpty() ? null : String.join(" ", row.value.westgard())));
    }

    public TableDefinition<ValidationRow<Validation.Blank>> blanks() {
        return ofAnalyte(new TableDefinition<Validation.Blank>()
                .text("experiment", words.say("validation.experiment"), Validation.Blank::experiment)
                .text("run", words.say("validation.run"), Validation.Blank::run)
                .text("sample", words.say("sample"), Validation.Blank::sample)
                .number("response", words.inUnit("response", "%"), Validation.Blank::response, this::perCent)
                .number(
                        "internalStandard",
                        words.inUnit("validation.internal", "%"),
                        Validation.Blank::internalStandard,
                        this::perCent)
                .value("passed", Validation.Blank::passed)
                .shownAsText(words.say("test.verdict"), blank -> verdict(blank.passed())));
    }

    public TableDefinition<ValidationRow<Validation.Fit>> curves() {
        return ofAnalyte(new TableDefinition<Validation.Fit>()
                .text("run", words.say("validation.run"), Validation.Fit::run)
                .value("model", Validation.Fit::model)
                .shownAsText(words.say("curve.model"), this::model)
                .value("weight", Validation.Fit::weight)
                .number("intercept", "a", Validation.Fit::intercept, this::orEmpty)
                .number("slope", "b", Validation.Fit::slope, figures::of)
                .number("curvature", "c", Validation.Fit::curvature, this::orEmpty)
                .number("r2", "R²", Validation.Fit::r2, r2 -> r2 == null ? Figures.NONE : figures.r2(r2))
                .number("endogenous", words.say("validation.endogenous"), Validation.Fit::endogenous, this::orEmpty)
                .value("standards", Validation.Fit::standards)
                .value("standardsPassed", Validation.Fit::standardsPassed)
                .shownAsNumber(
                        words.say("validation.standardsPassed"),
                        fit -> words.say("outOf", fit.standardsPassed(), fit.standards()))
                .value("counted", Validation.Fit::counted)
                .value("status", fit -> fit.status().key())
                .shownAsText(words.say("status"), this::status)
                .value("flags", fit -> FlagCodes.of(fit.flags())));
    }

    public TableDefinition<ValidationRow<Validation.Level>> standards() {
        TableDefinition<Validation.Level> own = new TableDefinition<Validation.Level>()
                .number("nominal", words.say("check.nominal"), Validation.Level::nominal, figures::given)
                .number("count", "n", Validation.Level::count, Object::toString)
                .number("mean", words.say("validation.mean"), Validation.Level::mean, figures::of)
                .number("accuracy", accuracyHeading(), Validation.Level::accuracy, this::perCent)
                .number("cv", cvHeading(), Validation.Level::cv, this::perCent);
        return ofAnalyte(new TableDefinition<Validation.Level>())
                .value("unit", row -> row.analyte().unit())
                .include(own, ValidationRow::item);
    }

    /** People see the number of a run's method only if there are several. */
    public TableDefinition<Validation.Run> runs(Validation validation) {
        return new TableDefinition<Validation.Run>()
                .text("name", words.say("validation.run"), Validation.Run::name)
                .value("acquired", Validation.Run::acquired, LocalDateTime::toString)
                .shownAsText(
                        words.say("validation.acquired"),
                        run -> run.acquired() == null
                                ? ""
                                : run.acquired()
                                        .truncatedTo(ChronoUnit.MINUTES)
                                        .toString()
                                        .replace('T', ' '))
                .number(
                        "method",
                        words.say("validation.method"),
                        Validation.Run::method,
                        method -> validation.methods().size() > 1 ? method.toString() : "");
    }

    public TableDefinition<ValidationRow<String>> missing() {
        return ofAnalyte(new TableDefinition<String>().text("missing", "", gap -> gap));
    }

    private static <T> TableDefinition<ValidationRow<T>> ofAnalyte(TableDefinition<T> own) {
        return new TableDefinition<ValidationRow<T>>()
                .value("analyte", row -> row.analyte().analyte())
                .include(own, ValidationRow::item);
    }

    private <T> TableDefinition<ValidationRow<T>> ofGroup(TableDefinition<T> own) {
        TableDefinition<QcGroup> group = new TableDefinition<QcGroup>()
                .text("experiment", words.say("validation.experiment"), QcGroup::experiment)
                .number("nominal", words.say("check.nominal"), QcGroup::nominal, figures::given);
        return ofAnalyte(new TableDefinition<T>())
                .include(group, ValidationRow::group)
                .value("unit", row -> row.analyte().unit())
                .include(own, ValidationRow::item);
    }

    private String accuracyHeading() {
        return words.inUnit("qcs.accuracy", "%");
    }

    private String cvHeading() {
        return words.inUnit("validation.cv", "%");
    }

    private String cv(@Nullable Double sd, @Nullable Double mean) {
        return perCent(sd == null || mean == null || mean <= 0 ? null : 100 * sd / mean);
    }

    private String verdict(QcGroup group) {
        long failing = group.runs().stream().filter(run -> !run.passed()).count();
        return failing == 0 || group.runs().size() == 1
                ? verdict(group.passed())
                : words.say(
                        "validation.failedIn",
                        words.say("outOf", failing, group.runs().size()));
    }

    private String value(QcGroup.Value value) {
        if (value.excluded() != null) {
            return words.say("validation.excluded", value.sample(), value.excluded());
        }
        return value.found() == null
                ? words.say("check.unread")
                : figures.of(value.found()) + (value.passed() ? "" : "*");
    }

    private String model(Validation.Fit fit) {
        return words.say("model." + fit.model())
                + (fit.weight().equals("none") ? "" : ", " + fit.weight().replace("x2", "x²"));
    }

    private String status(Validation.Fit fit) {
        String status = fit.counted()
                ? words.status(fit.status())
                : words.say("validation.leftOut", words.status(fit.status()));
        return fit.flags().isEmpty()
                ? status
                : status + ": "
                        + fit.flags().stream()
                                .map(Flag::code)
                                .distinct()
                                .map(code -> words.title(code) + " [" + code + "]")
                                .collect(Collectors.joining("; "));
    }

    private String verdict(boolean passed) {
        return words.say(passed ? "check.passed" : "check.failed");
    }

    private String perCent(@Nullable Double value) {
        return figures.decimals(value, 1);
    }

    private String orEmpty(@Nullable Double value) {
        return value == null ? "" : figures.of(value);
    }
}
