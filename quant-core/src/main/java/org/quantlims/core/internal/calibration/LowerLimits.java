package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Limits;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Rounding;
import org.quantlims.stats.Student;

/** The limits of a curve by Epshtein, ICH Q2 and DIN 32645, and the one that the method reports by. */
final class LowerLimits {
    private LowerLimits() {}

    /** Returns the limits where no curve was fitted: the end of a single level's span, or the blanks' limit if there is one. */
    static @Nullable Limits of(
            Proportion proportion, Limits.@Nullable Blanks blanks, AnalyteMethod method, Flags flags) {
        if (proportion.scale() != null) {
            return ofSpan(proportion.range().low() * proportion.scale());
        }
        if (blanks == null && method.get(CalibrationKeys.REPORTING_LIMIT) == CalibrationKeys.Limit.BLANKS) {
            flags.add(Finding.warning("LIMIT_UNAVAILABLE__RATIO", Release.V1_0));
        }
        return blanks == null ? null : new Limits(blanks.quantification(), "blanks", List.of(), null, null, blanks);
    }

    private static Limits ofSpan(double low) {
        return new Limits(Rounding.nominal(low), "span", List.of(), null, null);
    }

    static Limits of(CalibrationCurve curve, Limits.@Nullable Blanks blanks, AnalyteMethod method, Flags flags) {
        if (curve.model.isSingleLevel()) {
            return ofSpan(curve.lowest * curve.scale);
        }
        List<Integer> replicates = CalibrationKeys.replicates(method);
        CalibrationKeys.Limit wanted = method.get(CalibrationKeys.REPORTING_LIMIT);
        List<EpshteinProfile> profiles =
                replicates.stream().map(m -> new EpshteinProfile(curve, m)).toList();
        List<Limits.Rsd> epshtein = epshtein(profiles, replicates, method);
        Limits.Ich ich = curve.isUnweightedLine() ? ich(curve, profiles.get(0)) : null;
        Limits.Din din = curve.isUnweightedLine()
                ? din(curve, profiles.get(0), replicates.get(0), method.get(CalibrationKeys.LIMIT_ALPHA))
                : null;
        double lowestStandard = Rounding.nominal(curve.lowest * curve.scale);
        Double chosen = switch (wanted) {
            case RSD -> epshtein.get(0).loq();
            case ICH -> ich == null ? null : ich.loq();
            case DIN -> din == null ? null : din.quantification();
            case BLANKS -> blanks == null ? null : blanks.quantification();
            case LOWEST_STANDARD -> lowestStandard;
        };
        if (chosen == null || chosen == 0) {
            flags.add(
                    Finding.warning(
                            wanted == CalibrationKeys.Limit.BLANKS ? "LIMIT_UNAVAILABLE__BLANKS" : "LIMIT_UNAVAILABLE",
                            Release.V1_0),
                    Key.spelling(wanted),
                    lowestStandard);
        }
        // ICH M10 allows no result below the lowest standard that was accepted.
        if (chosen == null || chosen == 0 || (CalibrationKeys.isM10(method) && chosen < lowestStandard)) {
            return new Limits(lowestStandard, "lowest-standard", epshtein, ich, din, blanks);
        }
        return new Limits(chosen, Key.spelling(wanted), epshtein, ich, din, blanks);
    }

    private static List<Limits.Rsd> epshtein(
            List<EpshteinProfile> profiles, List<Integer> replicates, AnalyteMethod method) {
        List<Limits.Rsd> limits = new ArrayList<>();
        for (double required : method.get(CalibrationKeys.REQUIRED_RSD)) {
            for (int i = 0; i < profiles.size(); i++) {
                EpshteinProfile profile = profiles.get(i);
                limits.add(new Limits.Rsd(required, replicates.get(i), profile.limit(required), profile.bestRsd()));
            }
        }
        return limits;
    }

    /** LOD = 3.3·SD_a/b and LOQ = 10·SD_a/b, with the RSD that is really obtained there. */
    private static Limits.Ich ich(CalibrationCurve curve, EpshteinProfile profile) {
        double sd = Math.sqrt(curve.fit.covariance(0, 0)) / curve.fit.coefficient(1);
        return new Limits.Ich(3.3 * sd * curve.scale, 10 * sd * curve.scale, sd > 0 ? profile.rsd(10 * sd) : null);
    }

    /** The decision limit is t·SD(0), one-sided; the detection limit twice that; and at the third, 3·t·SD(C) = C, two-sided. */
    private static Limits.Din din(CalibrationCurve curve, EpshteinProfile profile, int replicates, double alpha) {
        int df = curve.fit.degreesOfFreedom();
        double decision = Student.upper(alpha, df) * curve.sd(0, replicates) * curve.scale;
        return new Limits.Din(decision, 2 * decision, profile.limit(100 / (3 * Student.upper(alpha / 2, df))));
    }
}
