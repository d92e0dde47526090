package org.quantlims.core.internal.method;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Specification;
import org.quantlims.core.internal.flag.Text;

/** The keys of an assay: the reference standard, the dosage unit, impurities, rounding and the specification. */
public final class AssayKeys {
    public static final Key<Double> PURITY =
            Key.number("standard.purity", p -> p > 1 && p <= 110, Text.of("allowed.purity"));
    public static final Key<Double> WATER =
            Key.number("standard.water", p -> p >= 0 && p < 100, Text.of("allowed.below100"));
    public static final Key<Double> UNIT_MASS = milligrams("assay.unitMass");
    public static final Key<Double> LABEL_CLAIM = milligrams("assay.labelClaim");
    public static final Key<String> IMPURITIES_OF = Key.text("impurities.of");
    public static final Key<Double> DISREGARD = notNegative("impurities.disregard");
    public static final Key<Integer> DECIMALS = Key.whole("report.decimals", 0, 12);
    public static final Key<Integer> DIGITS = Key.whole("report.digits", 1, 12);
    public static final Key<Double> LOW = notNegative("specification.low");
    public static final Key<Double> HIGH = notNegative("specification.high");
    public static final Key<Specification.Rule> RULE =
            Key.choice("specification.rule", Specification.Rule.SIMPLE).defaultRecordedIf(AssayKeys::hasLimits);

    private AssayKeys() {}

    private static Key<Double> milligrams(String name) {
        return Key.number(name, mass -> mass >= 1e-9 && mass <= 1e9, Text.of("allowed.milligrams"));
    }

    private static Key<Double> notNegative(String name) {
        return Key.number(name, number -> number >= 0, Text.of("allowed.notNegative"));
    }

    static boolean hasLimits(AnalyteMethod method) {
        return method.isGiven(LOW) || method.isGiven(HIGH);
    }

    static @Nullable Specification specification(AnalyteMethod method) {
        return hasLimits(method) ? new Specification(method.find(LOW), method.find(HIGH), method.get(RULE)) : null;
    }

    /** Returns the share of a weighed reference standard that is the analyte: (purity/100)·(1 − water/100). */
    public static double potency(AnalyteMethod method) {
        return Objects.requireNonNullElse(method.find(PURITY), 100.0)
                / 100
                * (1 - Objects.requireNonNullElse(method.find(WATER), 0.0) / 100);
    }
}
