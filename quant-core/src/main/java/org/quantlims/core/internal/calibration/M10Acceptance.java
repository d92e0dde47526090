package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Calibration;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Text;

/** The acceptance of a run by the rules of ICH M10 for chromatography. */
public final class M10Acceptance {
    private static final int LEVELS = 6;

    private final int planned;
    private final Flags flags;

    /** Whether the standards and the QCs pass, with the number of standards that were run and of QC levels that fail. */
    public record Verdict(int planned, boolean standardsPass, long poorQcLevels, boolean qcsPass) {
        boolean accepted() {
            return standardsPass && qcsPass;
        }
    }

    /** Takes the number of standards above zero that were run, with any that were excluded or gave no response. */
    M10Acceptance(int planned, Flags flags) {
        this.planned = planned;
        this.flags = flags;
    }

    /** Drops the worst failing standard and fits again, until none fails or too few are left to accept the run. */
    BackCalculation dropAndRefit(BackCalculation first, double alpha) {
        BackCalculation back = first;
        while (enough(back.curve().standards) && !back.failing().isEmpty()) {
            Standard worst = back.failing().get(0);
            List<Standard> rest = new ArrayList<>(back.curve().standards);
            rest.removeIf(standard -> standard.row().order() == worst.row().order());
            CalibrationCurve refitted = CalibrationCurve.fit(back.curve().model, rest, alpha, flags);
            if (refitted == null) {
                break;
            }
            worst.row().leaveOut("dropped by the ICH M10 rule");
            flags.add(
                    Finding.note("STANDARD_DROPPED"),
                    worst.nominal(),
                    Text.place(worst.row().peak()),
                    back.error(worst));
            // The wider allowance stays with the original lowest level: the next one up does not inherit it.
            back = new BackCalculation(refitted, back.lowestLevel());
        }
        return back;
    }

    /** At least 75 % of the standards and six levels must remain. */
    private boolean enough(List<Standard> standards) {
        List<Standard> left = Standard.aboveZero(standards);
        return 4 * left.size() >= 3 * planned && Standard.levels(left) >= LEVELS;
    }

    /** Judges the standards that remain, and the QCs: two thirds of all, and half at each level, within ±15 %. */
    Verdict judge(BackCalculation back, List<Calibration.QcLevel> qcs) {
        long poorLevels = qcs.stream()
                .filter(level -> 2 * QualityControls.passed(List.of(level))
                        < level.injections().size())
                .count();
        return new Verdict(
                planned,
                enough(back.curve().standards) && back.failing().isEmpty(),
                poorLevels,
                poorLevels == 0 && 3 * QualityControls.passed(qcs) >= 2 * QualityControls.count(qcs));
    }
}
