package org.quantlims.io.internal.write.table;

import java.util.List;
import java.util.Map;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.RunResult;

/** Looks up the method in force. */
public final class MethodInForce {
    /** The level of significance of a method that sets none. */
    public static final double DEFAULT_ALPHA = 0.05;

    private final Provenance provenance;

    public MethodInForce(RunResult run) {
        provenance = run.provenance();
    }

    /** Returns an analyte's confidence level, as a fraction. */
    public double confidence(String analyte) {
        return provenance.setting(analyte, "confidence", 0.95);
    }

    /** Returns the level of significance of an analyte's tests. */
    public double alpha(String analyte) {
        return provenance.setting(analyte, "alpha", DEFAULT_ALPHA);
    }

    /**
     * Leaves out the curves that only repeat the drug's standard for an impurity. Their span and lower limit do not apply to it,
     * and would put every impurity out of range.
     */
    public List<Calibration> withoutRepeats(List<Calibration> curves) {
        String drug =
                provenance.method().get("impurities") instanceof Map<?, ?> keys ? String.valueOf(keys.get("of")) : "";
        return curves.stream()
                .filter(curve -> !drug.equalsIgnoreCase(curve.curveOf())
                        || curve.suitability() != null
                        || !curve.qcs().isEmpty()
                        || !curve.controls().isEmpty())
                .toList();
    }
}
