package org.quantlims.core.internal.calibration;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;

/** One standard, as pharmacopoeias use: a line through the origin, trusted only near that standard. */
final class SingleLevel {
    /** Separate weighings of one level differ a little. */
    private static final double WEIGHINGS = 1.1;

    private SingleLevel() {}

    /** Adds a failure unless these standards, which are above zero, are one level with a peak. */
    static void check(List<Standard> standards, Flags flags) {
        if (standards.isEmpty() || standards.stream().anyMatch(standard -> standard.y() <= 0)) {
            flags.add(Finding.failure("NO_CALIBRATION__NOT_RISING", Release.V1_0));
            return;
        }
        DoubleSummaryStatistics nominal =
                standards.stream().mapToDouble(Standard::nominal).summaryStatistics();
        if (nominal.getMax() > WEIGHINGS * nominal.getMin()) {
            flags.add(
                    Finding.failure("NO_CALIBRATION__SEVERAL_LEVELS", Release.V1_0),
                    nominal.getMin(),
                    nominal.getMax());
        }
    }

    /** Returns the span about the standards' mean x. */
    static Interval range(List<Standard> standards, Model model) {
        double level = standards.stream().mapToDouble(Standard::x).average().orElseThrow();
        return new Interval(
                level * model.span().get(0) / 100, level * model.span().get(1) / 100);
    }

    /** Returns the precision far from the level: the standards' relative scatter, since their absolute one belongs to their size. */
    static InversePrediction.Precision atConstantRsd(CalibrationCurve curve) {
        double level =
                curve.standards.stream().mapToDouble(Standard::x).average().orElseThrow();
        return (x, vials) -> new ResponseFunction.Scatter(
                curve.sd(level, vials.length) * Math.abs(x) / level, curve.fit.degreesOfFreedom());
    }
}
