package org.quantlims.core.internal.check.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.Blanks;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.Standard;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** Learns from the blanks what share of a peak is carried into the next injection, and finds the results that this raises. */
final class CarryOverCheck implements Check {
    private static final Finding CARRIED = Finding.warning("CARRY_OVER", Release.V1_1);
    private static final Finding ASSUMED = Finding.warning("CARRY_OVER__ASSUMED", Release.V1_2);
    private static final Key<Double> ALLOWED = Key.positive("checks.carryOver").orElse(5.0);
    private static final double TENFOLD = 10;
    private static final double FAR_LARGER = 5;
    /** ICH M10 lets the top standard leave this share of the lowest one's peak behind. */
    private static final double OF_LOWEST = 0.2;

    private static final double MOST_ASSUMED = 0.01;

    /** A blank, its area, and that of the injection before it. */
    private record Evidence(Measurement blank, double carried, double before) {
        double share() {
            return carried / before;
        }
    }

    /** A result, one of its rows, the injection before that, and the per cent of the row's peak that may come from it. */
    private record Raised(Outcome outcome, Measurement row, Measurement previous, double perCent) {}

    /** The analyte's peak in each injection. An excluded one was injected all the same. */
    private static final class Predecessors {
        private final Sequence sequence;
        private final Map<Integer, Measurement> byPosition = new HashMap<>();

        Predecessors(AnalyteRun run) {
            sequence = run.sequence();
            for (Measurement row : run.analyte().rows()) {
                if (row.raw() > 0) {
                    byPosition.merge(
                            sequence.positionOf(row), row, (one, other) -> other.raw() > one.raw() ? other : one);
                }
            }
        }

        @Nullable
        Measurement of(Measurement row) {
            return byPosition.get(sequence.positionOf(row) - 1);
        }
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<Measurement> blanks = Blanks.ofTheRun(run.analyte());
        if (examineWithNoBlank(blanks, run, findings)) {
            return;
        }
        if (!anyFollowsAPeak(blanks, run)) {
            findings.cannotRun("lacks.blankAfterPeak");
            return;
        }
        if (blanks.stream().noneMatch(blank -> blank.raw() > 0)) {
            return;
        }
        Predecessors before = new Predecessors(run);
        Evidence evidence = largestShare(blanks, before);
        if (evidence != null) {
            double allowed = run.method().get(ALLOWED);
            for (Raised raised : raised(run, before, evidence.share(), 0)) {
                findings.flag(
                        raised.outcome,
                        CARRIED,
                        Text.place(raised.row.peak()),
                        raised.perCent,
                        allowed,
                        QuantException.quote(raised.previous.peak().sample()),
                        100 * evidence.share(),
                        Text.place(evidence.blank.peak()));
            }
        }
    }

    /**
     * Where no blank shows what a peak leaves behind, assumes as much as a validated method may have. That matters only
     * after a peak of over twice the top standard. Returns false if there is none, or if a blank shows it.
     */
    private static boolean examineWithNoBlank(List<Measurement> blanks, AnalyteRun run, Findings findings) {
        FittedCurve fitted = run.curve();
        List<Standard> standards = fitted == null ? List.of() : Standard.aboveZero(fitted.curve().standards);
        if (standards.isEmpty() || run.method().predates(Release.V1_2)) {
            return false;
        }
        Standard top = standards.get(standards.size() - 1);
        double huge = 2 * ReferenceRows.median(top.rows(), Measurement::raw);
        if (run.analyte().rows().stream().noneMatch(row -> Threshold.over(row.raw(), huge))) {
            return false;
        }
        Predecessors before = new Predecessors(run);
        if (blanks.stream()
                .map(before::of)
                .anyMatch(previous -> previous != null && previous.peak().role() != Role.BLANK)) {
            return false;
        }
        double share = Math.min(MOST_ASSUMED, OF_LOWEST * standards.get(0).nominal() / top.nominal());
        for (Raised raised : raised(run, before, share, huge)) {
            findings.flag(
                    raised.outcome,
                    ASSUMED,
                    Text.place(raised.row.peak()),
                    raised.perCent,
                    run.method().get(ALLOWED),
                    QuantException.quote(raised.previous.peak().sample()),
                    100 * share);
        }
        return true;
    }

    /** Returns the values that are raised too much, if each peak over the given area leaves this share behind. */
    private static List<Raised> raised(AnalyteRun run, Predecessors before, double share, double overArea) {
        double allowed = run.method().get(ALLOWED);
        List<Raised> raised = new ArrayList<>();
        for (Outcome outcome : run.outcomes()) {
            for (Measurement row : outcome.rowsIfQuantified()) {
                Measurement previous = before.of(row);
                if (previous != null && row.raw() > 0 && Threshold.over(previous.raw(), overArea)) {
                    double perCent = 100 * share * previous.raw() / row.raw();
                    if (Threshold.over(perCent, allowed)) {
                        raised.add(new Raised(outcome, row, previous, perCent));
                        break;
                    }
                }
            }
        }
        return raised;
    }

    private static boolean anyFollowsAPeak(List<Measurement> blanks, AnalyteRun run) {
        int last = blanks.stream().mapToInt(run.sequence()::rankOf).max().orElse(-1);
        return last >= 0
                && run.analyte().rows().stream()
                        .anyMatch(row -> row.raw() > 0
                                && row.peak().role() != Role.BLANK
                                && run.sequence().rankOf(row) < last);
    }

    /** What the blanks show where no peak went before is background, and is not counted as carried over. */
    private static @Nullable Evidence largestShare(List<Measurement> blanks, Predecessors before) {
        List<Measurement> quiet = new ArrayList<>();
        List<Evidence> afterPeak = new ArrayList<>();
        for (Measurement blank : blanks) {
            Measurement previous = before.of(blank);
            if (previous == null || previous.peak().role() == Role.BLANK) {
                quiet.add(blank);
            } else {
                afterPeak.add(new Evidence(blank, area(blank), previous.raw()));
            }
        }
        double background = quiet.isEmpty() ? 0 : ReferenceRows.median(quiet, CarryOverCheck::area);
        return credible(afterPeak).stream()
                .map(seen -> new Evidence(seen.blank, seen.carried - background, seen.before))
                .filter(seen -> seen.carried > 0)
                .max(Comparator.comparingDouble(Evidence::share))
                .orElse(null);
    }

    /** A far larger peak leaves more behind. If the blank after one holds less, this blank's peak has another cause. */
    private static List<Evidence> credible(List<Evidence> afterPeak) {
        afterPeak.sort(Comparator.comparingDouble(Evidence::before).reversed());
        List<Evidence> credible = new ArrayList<>();
        double leastAfterLarger = Double.POSITIVE_INFINITY;
        int larger = 0;
        for (Evidence seen : afterPeak) {
            for (; afterPeak.get(larger).before > FAR_LARGER * seen.before; larger++) {
                leastAfterLarger = Math.min(leastAfterLarger, afterPeak.get(larger).carried);
            }
            if (seen.before > TENFOLD * seen.carried && seen.carried < leastAfterLarger) {
                credible.add(seen);
            }
        }
        return credible;
    }

    private static double area(Measurement blank) {
        return blank.raw() > 0 ? blank.raw() : 0;
    }
}
