package org.quantlims.core.internal.validation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.validation.Validation;
import org.quantlims.core.internal.Threshold;

/** Holds an experiment's blanks against the lowest standard: 20 % of its response, and 5 % of its internal standard's. */
final class Selectivity {
    private static final double ANALYTE = 20;
    private static final double INTERNAL = 5;
    /** With this much of the internal standard, in per cent, a blank was given it on purpose: it is a zero sample. */
    private static final double ADDED = 50;

    private final Calibration curve;
    private final List<Calibration.Check> lowest;
    private final boolean byHeight;

    Selectivity(Calibration curve, boolean byHeight) {
        this.curve = curve;
        this.byHeight = byHeight;
        List<Calibration.Check> used = curve.standards().stream()
                .filter(standard -> standard.used()
                        && standard.response() != null
                        && (standard.nominal() > 0 || curve.endogenous() != null))
                .toList();
        double level =
                used.stream().mapToDouble(Calibration.Check::nominal).min().orElse(0);
        lowest = used.stream().filter(standard -> standard.nominal() == level).toList();
    }

    Validation.Blank judge(Calibration.Check blank, Peak peak, String run) {
        double internal = curve.internalStandard()
                ? perCent(Objects.requireNonNullElse(blank.internalResponse(), 0.0), Selectivity::internal)
                : Double.NaN;
        boolean added = internal >= ADDED;
        Double raw = byHeight ? peak.height() : peak.area();
        double response;
        if (raw == null) {
            // A peak that has only the other measure is not an absent peak.
            response = Objects.requireNonNullElse(byHeight ? peak.area() : peak.height(), 0.0) > 0 ? Double.NaN : 0;
        } else if (blank.response() != null && (added || !curve.internalStandard())) {
            response = perCent(blank.response(), standard -> requireNonNull(standard.response()));
        } else {
            response = perCent(raw, standard -> requireNonNull(standard.response()) * internal(standard));
        }
        boolean judged = !added && Double.isFinite(internal);
        return new Validation.Blank(
                requireNonNull(blank.experiment()),
                run,
                blank.sample(),
                Double.isFinite(response) ? response : null,
                judged ? internal : null,
                Threshold.atMost(response, ANALYTE) && (!judged || Threshold.atMost(internal, INTERNAL)));
    }

    private double perCent(double value, ToDoubleFunction<Calibration.Check> ofStandard) {
        return 100 * value / lowest.stream().mapToDouble(ofStandard).average().orElse(Double.NaN);
    }

    private static double internal(Calibration.Check standard) {
        return Objects.requireNonNullElse(standard.internalResponse(), 1.0);
    }
}
