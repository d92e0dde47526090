package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Calibration;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.rows.Basis;
import org.quantlims.core.internal.rows.Injection;

/** The acceptance of a run by the rules of ICH M10 for chromatography. */
final class M10Acceptance {
    private static final int LEVELS = 6;
    private static final double BLANK_SHARE = 0.20;

    private final int planned;
    private final Flags flags;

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
                    Finding.STANDARD_DROPPED,
                    worst.nominal(),
                    flags.messages().place(worst.row().peak()),
                    back.error(worst));
            // The wider allowance stays with the original lowest level: the next one up does not inherit it.
            back = new BackCalculation(refitted, back.lowestLevel());
        }
        return back;
    }

    /** At least 75 % of the standards and six levels must remain. */
    private boolean enough(List<Standard> standards) {
        List<Standard> left = aboveZero(standards);
        return 4 * left.size() >= 3 * planned && Standard.levels(left) >= LEVELS;
    }

    private static List<Standard> aboveZero(List<Standard> standards) {
        return standards.stream().filter(standard -> standard.x() > 0).toList();
    }

    /** Judges the standards that remain, and the QCs: two thirds of all, and half at each level, within ±15 %. */
    boolean accepts(BackCalculation back, List<Calibration.QcLevel> qcs, CurveChecks checks) {
        boolean standards = enough(back.curve().standards) && back.failing().isEmpty();
        if (!standards) {
            List<Standard> left = aboveZero(back.curve().standards);
            flags.add(Finding.RUN_REJECTED, left.size(), planned, Standard.levels(left), checks.advice());
        }
        long poorLevels = qcs.stream()
                .filter(level -> 2 * QualityControls.passed(List.of(level))
                        < level.injections().size())
                .count();
        boolean controls = poorLevels == 0 && 3 * QualityControls.passed(qcs) >= 2 * QualityControls.count(qcs);
        if (!controls) {
            flags.add(Finding.RUN_REJECTED__QC, QualityControls.passed(qcs), QualityControls.count(qcs), poorLevels);
        }
        if (qcs.isEmpty()) {
            flags.add(Finding.NO_QC);
        }
        return standards && controls;
    }

    /** A blank may give 20 % of the lowest standard's response. One with no internal standard is compared raw. */
    void checkBlanks(List<Injection> blanks, CalibrationCurve curve, Basis basis) {
        double level = aboveZero(curve.standards).get(0).nominal();
        List<Standard> lowest = curve.standards.stream()
                .filter(standard -> standard.nominal() == level)
                .toList();
        for (Injection blank : blanks) {
            boolean ratio = basis.defect(blank) == null;
            double reference = lowest.stream()
                    .mapToDouble(
                            standard -> ratio ? standard.y() : standard.row().raw())
                    .average()
                    .orElseThrow();
            double share = (ratio ? basis.response(blank) : blank.raw()) / reference;
            if (share > BLANK_SHARE * (1 + 1e-9)) {
                flags.add(Finding.BLANK_TOO_HIGH, flags.messages().place(blank.peak()), 100 * share);
            }
        }
    }
}
