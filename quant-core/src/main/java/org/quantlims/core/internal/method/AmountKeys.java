package org.quantlims.core.internal.method;

import java.util.List;
import org.quantlims.api.batch.Column;

/** The keys that lead from the concentration in the vial to the amount that is reported. */
public final class AmountKeys {
    public static final Key<List<String>> FACTORS = Key.of(
            "factors",
            (settings, key) -> settings.list(
                    key,
                    (list, place) -> list.choice(
                            place,
                            Column.MULTIPLIER.key(),
                            Column.SAMPLE_AMOUNT.key(),
                            Column.INJECTION_VOLUME.key())));
    public static final Key<String> RESULT_UNIT = Key.text("resultUnit");
    public static final Key<Double> MOLAR_MASS = Key.positive("molarMass");
    public static final Key<BlankUse> BLANKS = Key.choice("blanks", BlankUse.CHECK);
    public static final Key<List<SumKeys>> SUMS = Key.of("sums", SumKeys::list).only(Key.Scope.TOP_LEVEL);

    /** Whether blanks are only checked, or their mean is taken off the samples. */
    public enum BlankUse {
        CHECK,
        SUBTRACT
    }

    private AmountKeys() {}

    /** Returns whether the method lists a column among its factors. */
    public static boolean applies(AnalyteMethod method, Column factor) {
        List<String> factors = method.find(FACTORS);
        return factors != null && factors.contains(factor.key());
    }

    public static boolean subtractsBlanks(AnalyteMethod method) {
        return method.get(BLANKS) == BlankUse.SUBTRACT;
    }
}
