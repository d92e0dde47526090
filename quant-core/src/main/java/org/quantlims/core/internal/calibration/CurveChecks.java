package org.quantlims.core.internal.calibration;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.result.Curve;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.Settings;
import org.quantlims.core.internal.rows.Basis;
import org.quantlims.core.internal.rows.Injection;

/** Vergun's checks of a curve, and the advice that goes with a poor one. Nothing here changes the curve. */
final class CurveChecks {
    private static final int LEVELS = 5;
    private static final double TENFOLD = 10;

    private final BackCalculation back;
    private final List<Standard> usable;
    private final Settings settings;
    private final Flags flags;

    CurveChecks(BackCalculation back, List<Standard> usable, Settings settings, Flags flags) {
        this.back = back;
        this.usable = usable;
        this.settings = settings;
        this.flags = flags;
    }

    void fit(Curve figures, Basis basis) {
        List<Standard> failing = back.failing();
        boolean lowR2 = figures.r2() < settings.calibration().minR2();
        String advice = lowR2 || !failing.isEmpty() ? advice() : "";
        if (lowR2) {
            // Six digits, or a near miss would read "0.99 is below 0.99".
            flags.add(
                    Finding.LOW_R2,
                    Math.floor(figures.r2() * 1e6) / 1e6 + "",
                    settings.calibration().minR2() + "",
                    advice + (basis.internal() ? "" : " " + flags.messages().text("advice.internalStandard")));
        }
        if (!failing.isEmpty()) {
            flags.add(
                    Finding.POOR_BACK_CALCULATION,
                    failing.size(),
                    failing.get(0).nominal(),
                    back.error(failing.get(0)),
                    advice);
        }
        Curve.FTest mandel = figures.mandel();
        if (mandel != null
                && mandel.p() < settings.alpha()
                && !back.curve().model.isQuadratic()) {
            flags.add(Finding.NOT_LINEAR, mandel.statistic(), mandel.critical());
        }
        Curve.FTest lackOfFit = figures.lackOfFit();
        if (lackOfFit != null && lackOfFit.p() < settings.alpha()) {
            flags.add(Finding.LACK_OF_FIT, lackOfFit.statistic(), lackOfFit.critical());
        }
    }

    void design() {
        List<Standard> standards = back.curve().standards;
        Map<Double, Integer> levels = Standard.injectionsByLevel(standards);
        if (levels.size() < LEVELS) {
            flags.add(Finding.FEW_LEVELS, levels.size());
        }
        if (levels.containsValue(1)) {
            flags.add(Finding.FEW_REPLICATES);
        }
        List<Injection> rows = standards.stream()
                .filter(standard -> standard.x() > 0)
                .map(Standard::row)
                .toList();
        internalStandardRatio(rows, flags);
        rows.stream()
                .filter(row -> row.dilution() != 1)
                .findFirst()
                .ifPresent(row ->
                        flags.add(Finding.DILUTED_STANDARD, flags.messages().place(row.peak()), row.dilution()));
    }

    static void internalStandardRatio(List<Injection> rows, Flags flags) {
        for (Injection row : rows) {
            if (row.raw() > TENFOLD * row.internal() || (row.raw() > 0 && row.internal() > TENFOLD * row.raw())) {
                flags.add(Finding.INTERNAL_STANDARD_RATIO, flags.messages().place(row.peak()));
                return;
            }
        }
    }

    /** Names the first model and weight that pass with all standards: another weight for this model, then other models. */
    String advice() {
        Set<String> names = new LinkedHashSet<>(List.of(settings.calibration().model()));
        names.addAll(Model.NAMES);
        for (String name : names) {
            for (String weight : Model.WEIGHTS) {
                Model model = new Model(name, weight);
                CalibrationCurve other = CalibrationCurve.fit(
                        model, model.weighable(usable), settings.alpha(), new Flags(flags.messages()));
                if (other != null
                        && other.fit.r2() >= settings.calibration().minR2()
                        && new BackCalculation(other, back.lowestLevel())
                                .failing()
                                .isEmpty()) {
                    return flags.messages().text("advice.model", name, weight);
                }
            }
        }
        return flags.messages().text("advice.none");
    }
}
