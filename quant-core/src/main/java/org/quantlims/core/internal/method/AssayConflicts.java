package org.quantlims.core.internal.method;

import static org.quantlims.core.internal.method.Conflicts.refuseIf;
import static org.quantlims.core.internal.method.Conflicts.refuseIfUnused;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.core.internal.flag.Text;

/** Refuses a key of an assay that lacks its partner or contradicts another, each with its remedy. */
public final class AssayConflicts {
    private AssayConflicts() {}

    /** Checks the method as a whole, and what holds for each of a batch's analytes. */
    public static void refuse(CheckedMethod method, List<String> analytes) {
        refuseIfUnused(method, AssayKeys.LABEL_CLAIM, own -> ContentUnit.of(own) == ContentUnit.LABEL_CLAIM);
        refuseIfUnused(method, AssayKeys.UNIT_MASS, ContentUnit::isPerDose);
        refuseIfUnused(method, AssayKeys.RULE, AssayKeys::hasLimits);
        refuseIfUnused(method, AssayKeys.DISREGARD, own -> Impurities.drug(own) != null);
        if (Impurities.drug(method.common()) == null && method.all().anyMatch(own -> Impurities.drug(own) != null)) {
            throw QuantException.input(AssayKeys.IMPURITIES_OF.name(), Text.of("conflict.impurities.top"));
        }
        Stream.concat(analytes.stream(), method.analytes().keySet().stream())
                .forEach(name -> ofReporting(name, method.of(name)));
        analytes.forEach(name -> ofStandard(name, method));
    }

    private static void ofReporting(String analyte, AnalyteMethod own) {
        refuseIf(own.isGiven(AssayKeys.DECIMALS) && own.isGiven(AssayKeys.DIGITS), analyte, "report");
        Double low = own.find(AssayKeys.LOW);
        Double high = own.find(AssayKeys.HIGH);
        if (low != null && high != null) {
            refuseIf(low > high, analyte, "specification.order", low, high);
        }
        List<String> disabled = Objects.requireNonNullElse(own.find(Keys.DISABLED), List.of());
        refuseIf(disabled.contains("OUT_OF_SPECIFICATION"), analyte, "specification.disabled");
    }

    private static void ofStandard(String analyte, CheckedMethod method) {
        AnalyteMethod own = method.of(analyte);
        refuseIf(
                own.get(CalibrationKeys.MODEL) == CalibrationKeys.Shape.RATIO && AssayKeys.potency(own) != 1,
                analyte,
                "standard.ratio");
        if (Impurities.drug(method.common()) != null) {
            refuseIf(
                    analyte.equalsIgnoreCase(Impurities.TOTAL) || analyte.equalsIgnoreCase(Impurities.LARGEST),
                    analyte,
                    "impurities.name");
        }
        if (Impurities.isImpurity(own) || Impurities.isReferenceOnly(own)) {
            String drug = Objects.requireNonNullElse(own.find(CalibrationKeys.CURVE_OF), analyte);
            refuseIf(
                    method.of(drug).get(CalibrationKeys.MODEL) != CalibrationKeys.Shape.SINGLE_LEVEL,
                    drug,
                    "impurities.model");
        }
    }
}
