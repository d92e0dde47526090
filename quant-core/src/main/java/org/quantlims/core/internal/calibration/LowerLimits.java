package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Limits;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.Settings;
import org.quantlims.core.internal.outcome.Rounding;
import org.quantlims.stats.Student;

/** The limits of a curve by Epshtein, ICH Q2 and DIN 32645, and the one that the method reports by. */
final class LowerLimits {
    private LowerLimits() {}

    static Limits of(CalibrationCurve curve, Settings settings, Flags flags) {
        Settings.ForLimits keys = settings.limits();
        List<EpshteinProfile> profiles = keys.replicates().stream()
                .map(m -> new EpshteinProfile(curve, m))
                .toList();
        List<Limits.Rsd> epshtein = new ArrayList<>();
        for (double required : keys.rsd()) {
            for (int i = 0; i < profiles.size(); i++) {
                EpshteinProfile profile = profiles.get(i);
                epshtein.add(
                        new Limits.Rsd(required, keys.replicates().get(i), profile.limit(required), profile.bestRsd()));
            }
        }
        Limits.Ich ich = curve.isUnweightedLine() ? ich(curve, profiles.get(0)) : null;
        Limits.Din din = curve.isUnweightedLine() ? din(curve, profiles.get(0), keys) : null;
        double lowestStandard = Rounding.nominal(curve.lowest * curve.scale);
        Double chosen = switch (keys.report()) {
            case "rsd" -> epshtein.get(0).loq();
            case "ich" -> ich == null ? null : ich.loq();
            case "din" -> din == null ? null : din.quantification();
            default -> lowestStandard;
        };
        if (chosen == null || chosen == 0) {
            flags.add(Finding.LIMIT_UNAVAILABLE, keys.report(), lowestStandard);
        }
        // ICH M10 allows no result below the lowest standard that was accepted.
        if (chosen == null || chosen == 0 || (settings.calibration().m10() && chosen < lowestStandard)) {
            return new Limits(lowestStandard, "lowest-standard", epshtein, ich, din);
        }
        return new Limits(chosen, keys.report(), epshtein, ich, din);
    }

    /** LOD = 3.3·SD_a/b and LOQ = 10·SD_a/b, with the RSD that is really obtained there. */
    private static Limits.Ich ich(CalibrationCurve curve, EpshteinProfile profile) {
        double sd = Math.sqrt(curve.fit.covariance(0, 0)) / curve.fit.coefficient(1);
        return new Limits.Ich(3.3 * sd * curve.scale, 10 * sd * curve.scale, sd > 0 ? profile.rsd(10 * sd) : null);
    }

    /** The decision limit is t·SD(0), one-sided; the detection limit twice that; and at the third, 3·t·SD(C) = C, two-sided. */
    private static Limits.Din din(CalibrationCurve curve, EpshteinProfile profile, Settings.ForLimits keys) {
        int df = curve.fit.degreesOfFreedom();
        double decision =
                Student.upper(keys.alpha(), df) * curve.sd(0, keys.replicates().get(0)) * curve.scale;
        return new Limits.Din(decision, 2 * decision, profile.limit(100 / (3 * Student.upper(keys.alpha() / 2, df))));
    }
}
