package org.quantlims.io.internal.write.json;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Point;

/** The fields of a calibration and of its parts. */
public final class CalibrationFields {
    private CalibrationFields() {}

    public static void calibration(Json json, Calibration calibration) {
        json.text("analyte", calibration.analyte());
        RunFields.verdict(json, calibration.status(), calibration.flags());
        json.text("model", calibration.model());
        json.text("weight", calibration.weight());
        json.text("unit", calibration.unit());
        json.bool("internalStandard", calibration.internalStandard());
        curve(json, calibration.curve());
        json.bool("accepted", calibration.accepted());
        json.lines("standards", calibration.standards(), CalibrationFields::check);
        json.objects("qcs", calibration.qcs(), CalibrationFields::qcLevel);
        json.object("limits", calibration.limits(), CalibrationFields::limits);
        json.lines("precisionProfiles", profiles(calibration), CalibrationFields::profile);
    }

    private static void curve(Json json, @Nullable Curve curve) {
        json.number("intercept", part(curve, Curve::intercept));
        json.number("slope", part(curve, Curve::slope));
        json.number("curvature", part(curve, Curve::curvature));
        json.number("interceptSd", part(curve, Curve::interceptSd));
        json.number("slopeSd", part(curve, Curve::slopeSd));
        json.number("curvatureSd", part(curve, Curve::curvatureSd));
        json.number("residualSd", part(curve, Curve::residualSd));
        json.number("r2", part(curve, Curve::r2));
        json.number("r2Uncentred", part(curve, Curve::r2Uncentred));
        RunFields.interval(json, "range", part(curve, Curve::range));
        json.line("mandel", part(curve, Curve::mandel), CalibrationFields::test);
        json.line("lackOfFit", part(curve, Curve::lackOfFit), CalibrationFields::test);
    }

    private static <T> @Nullable T part(@Nullable Curve curve, Function<Curve, @Nullable T> part) {
        return curve == null ? null : part.apply(curve);
    }

    private static void test(Json json, Curve.FTest test) {
        json.number("statistic", test.statistic());
        json.integer("numeratorDf", test.numeratorDf());
        json.integer("denominatorDf", test.denominatorDf());
        json.number("critical", test.critical());
        json.number("p", test.p());
    }

    private static void check(Json json, Calibration.Check check) {
        json.text("sample", check.sample());
        json.number("nominal", check.nominal());
        json.number("response", check.response());
        json.number("found", check.found());
        json.number("error", check.error());
        json.bool("passed", check.passed());
        json.bool("used", check.used());
    }

    private static void qcLevel(Json json, Calibration.QcLevel level) {
        json.number("nominal", level.nominal());
        json.number("mean", level.mean());
        json.number("accuracy", level.accuracy());
        json.number("rsd", level.rsd());
        json.lines("injections", level.injections(), CalibrationFields::check);
    }

    private static void limits(Json json, Limits limits) {
        json.number("reporting", limits.reporting());
        json.text("reportingMethod", limits.reportingMethod());
        json.lines("rsd", limits.rsd(), CalibrationFields::rsd);
        json.line("ich", limits.ich(), CalibrationFields::ich);
        json.line("din", limits.din(), CalibrationFields::din);
    }

    private static void rsd(Json json, Limits.Rsd limit) {
        json.number("rsd", limit.rsd());
        json.integer("replicates", limit.replicates());
        json.number("loq", limit.loq());
        json.number("bestRsd", limit.bestRsd());
    }

    private static void ich(Json json, Limits.Ich limits) {
        json.number("lod", limits.lod());
        json.number("loq", limits.loq());
        json.number("rsdAtLoq", limits.rsdAtLoq());
    }

    private static void din(Json json, Limits.Din limits) {
        json.number("decision", limits.decision());
        json.number("detection", limits.detection());
        json.number("quantification", limits.quantification());
    }

    private static List<Profile> profiles(Calibration calibration) {
        Curve curve = calibration.curve();
        if (curve == null || calibration.limits() == null) {
            return List.of();
        }
        return calibration.limits().rsd().stream()
                .map(Limits.Rsd::replicates)
                .distinct()
                .map(replicates -> new Profile(replicates, curve.detail().precisionProfile(replicates)))
                .toList();
    }

    private static void profile(Json json, Profile profile) {
        json.integer("replicates", profile.replicates());
        json.objects("points", profile.points(), (fields, point) -> {
            fields.number("conc", point.x());
            fields.number("rsd", point.y());
        });
    }

    private record Profile(int replicates, List<Point> points) {}
}
