package org.quantlims.core.internal.calibration;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Limits;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.sequence.ResponseScale;

/**
 * A usable curve with its standards, figures, limits and verdict: what the checks of a curve examine.
 *
 * @param back the final fit, and its standards read back from it
 * @param usable the standards that could be fitted, in the fit or dropped from it
 * @param m10 the verdict of ICH M10, if the method asks for it
 */
public record FittedCurve(
        BackCalculation back,
        ResponseScale responses,
        List<Standard> usable,
        Curve figures,

        Limits limits,
        M10Acceptance.@Nullable Verdict m10) {
    public CalibrationCurve curve() {
        return back.curve();
    }

    /** Names the first model and weight that pass with all standards: another weight for this model, then other models. */
    public Message advice(AnalyteMethod method) {
        Set<CalibrationKeys.Shape> shapes =
                new LinkedHashSet<>(List.of(curve().model.shape()));
        if (curve().model.isSingleLevel()) {
            return Text.of("advice.singleLevel");
        }
        if (!curve().model.authentic()) {
            shapes.addAll(EnumSet.range(CalibrationKeys.Shape.LINEAR, CalibrationKeys.Shape.QUADRATIC_ORIGIN));
        }
        for (CalibrationKeys.Shape shape : shapes) {
            for (CalibrationKeys.Weight weight : CalibrationKeys.Weight.values()) {
                Model model = curve().model.with(shape, weight);
                CalibrationCurve other =
                        CalibrationCurve.fit(model, model.weighable(usable), method.alpha(), new Flags());
                if (other != null
                        && (other.fit.r2() >= method.get(CalibrationKeys.MIN_R2) || !CalibrationKeys.requiresR2(method))
                        && new BackCalculation(other, back.lowestLevel())
                                .failing()
                                .isEmpty()) {
                    return Text.of("advice.model", model.name(), weight);
                }
            }
        }
        return Text.of("advice.none");
    }
}
