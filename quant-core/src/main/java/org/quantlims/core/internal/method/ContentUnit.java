package org.quantlims.core.internal.method;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Units;
import org.quantlims.core.internal.flag.Release;

/** A result unit of content. Each is reached from mg/g. */
public enum ContentUnit {
    PER_CENT,
    PER_UNIT,
    LABEL_CLAIM;

    public static final String BASE = "mg/g";

    /** Returns the method's result unit, if it is one of these and not just the standards' own. */
    public static @Nullable ContentUnit of(AnalyteMethod method) {
        String unit = method.find(AmountKeys.RESULT_UNIT);
        if (unit == null || method.predates(Release.V1_2)) {
            return null;
        }
        return switch (Units.canonical(unit).toLowerCase(Locale.ROOT)) {
            case "%" -> PER_CENT;
            case "mg/unit", "mg/ед", "mg/ед." -> PER_UNIT;
            case "%lc" -> LABEL_CLAIM;
            default -> null;
        };
    }

    /** Returns whether the method's results are for one tablet or capsule. */
    public static boolean isPerDose(AnalyteMethod method) {
        ContentUnit unit = of(method);
        return unit != null && unit != PER_CENT;
    }
}
