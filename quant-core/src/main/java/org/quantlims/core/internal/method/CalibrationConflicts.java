package org.quantlims.core.internal.method;

import static org.quantlims.core.internal.method.Conflicts.refuseIf;
import static org.quantlims.core.internal.method.Conflicts.refuseIfUnused;

import java.util.List;
import java.util.Objects;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;

/** Refuses the keys of a curve that make no sense together, each with its reason. */
public final class CalibrationConflicts {
    private CalibrationConflicts() {}

    /** Checks what holds for each of a batch's analytes: keys at the top level may clash only where none sets its own. */
    public static void refuse(CheckedMethod method, List<String> analytes) {
        refuseIfUnused(
                method,
                CalibrationKeys.SPAN,
                own -> own.get(CalibrationKeys.MODEL) == CalibrationKeys.Shape.SINGLE_LEVEL);
        refuseIfUnused(method, CalibrationKeys.RESPONSE_FACTOR, CalibrationKeys::usesResponseFactor);
        refuseIfUnused(method, ControlKeys.RULES, own -> own.isGiven(ControlKeys.CONTROLS));
        for (String analyte : analytes) {
            AnalyteMethod own = method.of(analyte);
            withModel(analyte, own);
            if (CalibrationKeys.isAuthentic(own)) {
                withAuthenticMatrix(analyte, own);
            }
            String lender = own.find(CalibrationKeys.CURVE_OF);
            if (lender != null) {
                withCurveOf(analyte, lender, method);
            }
        }
    }

    private static void withModel(String analyte, AnalyteMethod own) {
        CalibrationKeys.Shape shape = own.get(CalibrationKeys.MODEL);
        if (shape != CalibrationKeys.Shape.RATIO && shape != CalibrationKeys.Shape.SINGLE_LEVEL) {
            return;
        }
        String model = Key.spelling(shape);
        CalibrationKeys.Limit limit = own.get(CalibrationKeys.REPORTING_LIMIT);
        boolean fromBlanks = shape == CalibrationKeys.Shape.RATIO && limit == CalibrationKeys.Limit.BLANKS;
        refuseIf(own.get(CalibrationKeys.WEIGHT) != CalibrationKeys.Weight.NONE, analyte, "weight", model);
        refuseIf(CalibrationKeys.isM10(own), analyte, "m10", model);
        refuseIf(
                limit != CalibrationKeys.Limit.LOWEST_STANDARD && !fromBlanks,
                analyte,
                "limit",
                model,
                Key.spelling(limit));
    }

    private static void withAuthenticMatrix(String analyte, AnalyteMethod own) {
        CalibrationKeys.Shape shape = own.get(CalibrationKeys.MODEL);
        CalibrationKeys.Limit limit = own.get(CalibrationKeys.REPORTING_LIMIT);
        refuseIf(shape != CalibrationKeys.Shape.LINEAR, analyte, "authentic.model", Key.spelling(shape));
        refuseIf(
                limit == CalibrationKeys.Limit.ICH || limit == CalibrationKeys.Limit.DIN,
                analyte,
                "authentic.limit",
                Key.spelling(limit));
        refuseIf(AmountKeys.subtractsBlanks(own), analyte, "authentic.blanks");
    }

    private static void withCurveOf(String analyte, String lender, CheckedMethod method) {
        AnalyteMethod own = method.of(analyte);
        AnalyteMethod theirs = method.of(lender);
        String name = QuantException.quote(lender);
        refuseIf(theirs.isGiven(CalibrationKeys.CURVE_OF), analyte, "curveOf.chain", name);
        refuseIf(
                own.get(CalibrationKeys.MODEL) == CalibrationKeys.Shape.RATIO
                        || theirs.get(CalibrationKeys.MODEL) == CalibrationKeys.Shape.RATIO,
                analyte,
                "curveOf.ratio",
                name);
        refuseIf(
                CalibrationKeys.isAuthentic(own) || CalibrationKeys.isAuthentic(theirs),
                analyte,
                "curveOf.authentic",
                name);
        refuseIf(
                CalibrationKeys.isM10(own) != CalibrationKeys.isM10(theirs),
                analyte,
                "curveOf.key",
                name,
                CalibrationKeys.ACCEPTANCE.name());
        refuseIf(
                own.get(Keys.RESPONSE) != theirs.get(Keys.RESPONSE),
                analyte,
                "curveOf.key",
                name,
                Keys.RESPONSE.name());
        refuseIf(
                AmountKeys.applies(own, Column.INJECTION_VOLUME) != AmountKeys.applies(theirs, Column.INJECTION_VOLUME),
                analyte,
                "curveOf.key",
                name,
                AmountKeys.FACTORS.name() + ": " + Column.INJECTION_VOLUME.key());
        for (Key<?> key :
                List.of(CalibrationKeys.MODEL, CalibrationKeys.WEIGHT, CalibrationKeys.NOISE, CalibrationKeys.SPAN)) {
            boolean itsOwn = !Objects.equals(own.find(key), method.common().find(key));
            refuseIf(
                    itsOwn && !Objects.equals(own.find(key), theirs.find(key)),
                    analyte,
                    "curveOf.key",
                    name,
                    key.name());
        }
    }
}
