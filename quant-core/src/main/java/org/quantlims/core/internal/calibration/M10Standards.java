package org.quantlims.core.internal.calibration;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.sequence.Measurement;

/** Which standards stay in the curve by the rules of ICH M10, and whether they are enough. */
final class M10Standards {
    private static final int LEVELS = 6;

    private final AnalyteMethod method;
    /** The standards that were run at each level, with any that were excluded or gave no response. */
    private final NavigableMap<Double, Integer> planned = new TreeMap<>();

    /** Picks the next standard to go, of a curve on which some fail. */
    private interface Choice {
        Standard of(BackCalculation back);
    }

    /** The curve that is left, and by how much each dropped standard was off when it went. */
    private record Refit(BackCalculation back, Map<Standard, Double> dropped) {}

    M10Standards(List<Measurement> rows, AnalyteMethod method) {
        this.method = method;
        List<Measurement> run = M10Acceptance.appliesWhole(method) ? M10Acceptance.withoutWrongPeaks(rows) : rows;
        for (List<Measurement> vial : Reinjections.ofStandards(run, method)) {
            if (counts(vial.get(0).conc())) {
                planned.merge(vial.get(0).conc(), 1, Integer::sum);
            }
        }
    }

    int planned() {
        return planned.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Returns the lowest and the highest level that were run. */
    Interval plannedRange() {
        return new Interval(planned.firstKey(), planned.lastKey());
    }

    /** Returns the standards in a fit that count: a zero standard does only in an authentic matrix. */
    List<Standard> left(CalibrationCurve curve) {
        return curve.standards.stream()
                .filter(standard -> counts(standard.nominal()))
                .toList();
    }

    private boolean counts(double nominal) {
        return nominal > 0 || (nominal == 0 && CalibrationKeys.isAuthentic(method));
    }

    /** At least 75 % of the standards and six levels must remain, and all of them pass. */
    boolean pass(BackCalculation back) {
        return enough(back.curve()) && back.failing().isEmpty();
    }

    private boolean enough(CalibrationCurve curve) {
        List<Standard> left = left(curve);
        return 4 * left.size() >= 3 * planned() && Standard.levels(left) >= LEVELS;
    }

    /** Drops standards and fits again, until none fails or too few are left to accept the run. */
    BackCalculation dropAndRefit(CalibrationCurve curve, Flags flags) {
        // The wider allowance stays with the original lowest level: the next one up does not inherit it.
        BackCalculation first = new BackCalculation(curve, planned.firstKey());
        Choice worst = back -> back.failing().get(0);
        Refit refit = drop(first, M10Acceptance.appliesWhole(method) ? M10Standards::leavesLeastScatter : worst);
        if (M10Acceptance.appliesWhole(method)) {
            // With little or no weight the residuals of the top standards outweigh all else, and a bad low one would
            // never go.
            Refit other = pass(refit.back) ? refit : drop(first, worst);
            refit = withoutPoorLevels(readmit(pass(other.back) ? other : refit), flags);
        }
        refit.dropped.forEach((standard, error) -> {
            standard.leaveOut("dropped by the ICH M10 rule");
            flags.add(
                    Finding.note(
                            BackCalculation.within(error, BackCalculation.ALLOWED)
                                    ? "STANDARD_DROPPED__FOR_OTHERS"
                                    : "STANDARD_DROPPED",
                            Release.V1_0),
                    standard.nominal(),
                    Text.place(standard.row().peak()),
                    BackCalculation.inWords(error));
        });
        return refit.back;
    }

    private Refit drop(BackCalculation first, Choice choice) {
        Map<Standard, Double> dropped = new LinkedHashMap<>();
        BackCalculation back = first;
        while (enough(back.curve()) && !back.failing().isEmpty()) {
            Standard next = choice.of(back);
            BackCalculation refitted = refit(back, without(back, next::equals));
            if (refitted == null) {
                break;
            }
            // A standard that pulls the curve to itself shows its error only once it is out.
            dropped.put(next, Double.isNaN(refitted.error(next)) ? back.error(next) : refitted.error(next));
            back = refitted;
        }
        return new Refit(back, dropped);
    }

    /** Leaving a point out lowers the residual squares by w·r²/(1 − h), with r its residual and h its leverage. */
    private static Standard leavesLeastScatter(BackCalculation back) {
        CalibrationCurve curve = back.curve();
        return Collections.max(curve.standards, Comparator.comparingDouble(standard -> {
            double weight = curve.model.weightAt(standard.x());
            double residual = standard.y() - curve.fit.value(standard.x());
            return weight * residual * residual / Math.max(1e-12, 1 - curve.fit.leverage(standard.x(), weight));
        }));
    }

    /**
     * Every passing standard belongs in the fit, so a dropped one comes back if it passes now and makes no other fail.
     */
    private Refit readmit(Refit refit) {
        BackCalculation back = refit.back;
        Map<Standard, Double> dropped = new LinkedHashMap<>(refit.dropped);
        for (Standard standard : refit.dropped.keySet()) {
            BackCalculation with = back.passes(standard)
                    ? refit(
                            back,
                            Stream.concat(back.curve().standards.stream(), Stream.of(standard))
                                    .sorted(Standard.RISING)
                                    .toList())
                    : null;
            if (with != null && with.failing().isEmpty()) {
                back = with;
                dropped.remove(standard);
            }
        }
        return new Refit(back, dropped);
    }

    /** A level goes whole if under half of its replicates are left. The new fit may then cost further standards. */
    private Refit withoutPoorLevels(Refit refit, Flags flags) {
        Map<Double, Long> left = left(refit.back.curve()).stream()
                .collect(Collectors.groupingBy(Standard::nominal, TreeMap::new, Collectors.counting()));
        left.entrySet().removeIf(level -> 2 * level.getValue() >= planned.getOrDefault(level.getKey(), 0));
        Predicate<Standard> poor = standard -> left.containsKey(standard.nominal());
        BackCalculation rest = left.isEmpty() ? null : refit(refit.back, without(refit.back, poor));
        if (rest == null) {
            return refit;
        }
        refit.back.curve().standards.stream()
                .filter(poor)
                .forEach(standard -> standard.leaveOut("its level was dropped by the ICH M10 rule"));
        left.forEach((level, count) -> flags.add(
                Finding.note("STANDARD_DROPPED__LEVEL", Release.V1_0), level, count, planned.getOrDefault(level, 0)));
        Refit further = drop(rest, M10Standards::leavesLeastScatter);
        Map<Standard, Double> dropped = new LinkedHashMap<>(refit.dropped);
        dropped.putAll(further.dropped);
        return withoutPoorLevels(new Refit(further.back, dropped), flags);
    }

    private static List<Standard> without(BackCalculation back, Predicate<Standard> goes) {
        return back.curve().standards.stream().filter(goes.negate()).toList();
    }

    private @Nullable BackCalculation refit(BackCalculation back, List<Standard> standards) {
        CalibrationCurve curve = CalibrationCurve.fit(back.curve().model, standards, method.alpha(), new Flags());
        return curve == null ? null : new BackCalculation(curve, back.lowestLevel());
    }
}
