package org.quantlims.io.internal.write.table;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Limits;
import org.quantlims.io.internal.write.words.Figures;
import org.quantlims.io.internal.write.words.Words;

/** The curves of a run, and the standards and QCs of one curve. */
public final class CurveTables {
    private static final int GIVEN_DIGITS = 7;

    private CurveTables() {}

    public static TableDefinition<Calibration> curves(Words words) {
        return new TableDefinition<Calibration>()
                .value("analyte", Calibration::analyte)
                .shownAsText(words.say("analyte"), CurveTables::name)
                .value("model", Calibration::model)
                .shownAsText(words.say("curve.model"), row -> words.say("model." + row.model()))
                .value("weight", Calibration::weight)
                .shownAsText(words.say("curve.weight"), row -> weight(row, words))
                .value("intercept", Calibration::curve, Curve::intercept)
                .value("slope", Calibration::curve, Curve::slope)
                .value("curvature", Calibration::curve, Curve::curvature)
                .value("interceptSd", Calibration::curve, Curve::interceptSd)
                .value("slopeSd", Calibration::curve, Curve::slopeSd)
                .value("curvatureSd", Calibration::curve, Curve::curvatureSd)
                .value("residualSd", Calibration::curve, Curve::residualSd)
                .value("r2", Calibration::curve, Curve::r2)
                .shownAsNumber(
                        "R²",
                        row -> row.curve() == null
                                ? Figures.NONE
                                : words.figures().r2(row.curve().r2()))
                .value("rangeLow", Calibration::curve, curve -> curve.range().low())
                .value("rangeHigh", Calibration::curve, curve -> curve.range().high())
                .forPeople("range")
                .shownAsNumber(
                        words.say("curve.range"), row -> row.curve() == null ? Figures.NONE : range(row.curve(), words))
                .value("reportingLimit", Calibration::limits, Limits::reporting)
                .shownAsNumber(words.say("curve.limit"), row -> reportingLimit(row.limits(), words))
                .value("reportingMethod", Calibration::limits, Limits::reportingMethod)
                .text("unit", words.say("unit"), Calibration::unit)
                .value("status", row -> row.status().key())
                .shownAsText(words.say("status"), row -> words.status(row.status()))
                .value("flags", row -> FlagCodes.of(row.flags()))
                .shownAsText(words.say("flags"), row -> words.problems(row.flags()))
                .value("batch", Calibration::batch)
                .value("curveOf", Calibration::curveOf)
                .value("endogenous", Calibration::endogenous, Estimate::value)
                .value("noise", Calibration::noise);
    }

    /** Returns the injections of standards, or else of QCs, as they are read back from the curve. */
    public static TableDefinition<Calibration.Check> readBack(boolean standards, Words words) {
        Figures figures = words.figures();
        return new TableDefinition<Calibration.Check>()
                .text("sample", words.say("sample"), check -> labelled(check.sample(), check.experiment()))
                .number("nominal", words.say("check.nominal"), Calibration.Check::nominal, value -> level(value, words))
                .number("response", words.say("response"), Calibration.Check::response, figures::of)
                .number("found", words.say("check.found"), Calibration.Check::found, figures::of)
                .number("error", words.inUnit("check.error", "%"), Calibration.Check::error, figures::of)
                .value("passed", Calibration.Check::passed)
                .shownAsText(
                        words.say("test.verdict"),
                        check -> standards && !check.used()
                                ? words.say("check.leftOut", verdict(check, words))
                                : verdict(check, words));
    }

    private static String verdict(Calibration.Check check, Words words) {
        if (check.error() == null) {
            return words.say(check.nominal() == 0 ? "check.zero" : check.passed() ? "check.only" : "check.unread");
        }
        return words.say(check.passed() ? "check.passed" : "check.failed");
    }

    public static TableDefinition<Calibration.QcLevel> qcLevels(Words words) {
        Figures figures = words.figures();
        return new TableDefinition<Calibration.QcLevel>()
                .value("nominal", Calibration.QcLevel::nominal)
                .shownAsNumber(words.say("check.nominal"), qc -> labelled(level(qc.nominal(), words), qc.experiment()))
                .number("mean", words.say("qcs.mean"), Calibration.QcLevel::mean, figures::of)
                .number("accuracy", words.inUnit("qcs.accuracy", "%"), Calibration.QcLevel::accuracy, figures::of)
                .number("rsd", words.inUnit("rsd", "%"), Calibration.QcLevel::rsd, figures::of)
                .forPeople("passed")
                .shownAsNumber(
                        words.say("qcs.passed"),
                        qc -> words.say(
                                "outOf",
                                qc.injections().stream()
                                        .filter(Calibration.Check::passed)
                                        .count(),
                                qc.injections().size()));
    }

    /** Returns the limit, with the definition that it comes from. */
    public static String reportingLimit(@Nullable Limits limits, Words words) {
        return limits == null
                ? Figures.NONE
                : labelled(words.figures().of(limits.reporting()), words.say("limit.from." + limits.reportingMethod()));
    }

    /** Returns the analyte's name, with the plate if each has its own curve. */
    public static String name(Calibration calibration) {
        return labelled(calibration.analyte(), calibration.batch());
    }

    public static String weight(Calibration calibration, Words words) {
        return calibration.weight().equals("none")
                ? words.say("curve.weight.none")
                : calibration.weight().replace("x2", "x²");
    }

    public static String range(Curve curve, Words words) {
        return words.range(
                level(curve.range().low(), words), level(curve.range().high(), words));
    }

    /** A level is shown as it was given, unless its many digits show that it was computed. */
    private static String level(double value, Words words) {
        return BigDecimal.valueOf(value).stripTrailingZeros().precision() > GIVEN_DIGITS
                ? words.figures().of(value)
                : words.figures().given(value);
    }

    private static String labelled(String text, @Nullable String label) {
        return label == null ? text : text + " (" + label + ")";
    }
}
