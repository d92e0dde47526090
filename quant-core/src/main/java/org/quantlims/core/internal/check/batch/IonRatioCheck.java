package org.quantlims.core.internal.check.batch;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether the confirming ion of a quantified peak stands to it as it does in the standards. */
final class IonRatioCheck implements Check {
    private static final Finding OFF = Finding.warning("ION_RATIO_OFF", Release.V1_1);
    private static final Finding MISSING = Finding.warning("ION_RATIO_OFF__MISSING", Release.V1_1);
    private static final Key<Double> ALLOWED = Key.positive("checks.ionRatio").orElse(30.0);
    /**
     * Whether the limit narrows with the standards' scatter, as it does unless the method gives one. A record always
     * states the limit, and so needs this key too.
     */
    private static final Key<Boolean> BY_SCATTER =
            Key.yesOrNo("checks.ionRatioByScatter").defaultFrom(method -> !method.isGiven(ALLOWED));

    /** A peak is near a standard that is under this many times as large. */
    private static final double NEAR = 3;

    /** Within this factor of a standard, a peak should have the ion if that standard has it. */
    private static final double SAME_LEVEL = 1.2;

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<Measurement> confirmed = run.sequence().has(Column.CONFIRM_AREA)
                ? ReferenceRows.standards(run.analyte(), row -> ratio(row) > 0 && row.defect() == null)
                : List.of();
        if (confirmed.isEmpty()) {
            findings.cannotRun("lacks.confirmingIon");
            return;
        }
        double wide = run.method().get(ALLOWED);
        double narrowed = narrowed(run);
        double usual = usualRatio(confirmed, wide);
        NavigableMap<Double, Boolean> hasIonByArea =
                hasIonByArea(Iterables.concat(confirmed, ReferenceRows.known(run.analyte())));
        for (Outcome outcome : run.outcomes()) {
            for (Measurement row : outcome.rowsIfQuantified()) {
                double allowed = isSpiked(row) ? wide : narrowed;
                double off = 100 * Math.abs(ratio(row) / usual - 1);
                if (ratio(row) > 0 && Threshold.over(off, allowed)) {
                    findings.flag(outcome, OFF, Text.place(row.peak()), ratio(row), off, usual, allowed);
                    break;
                }
                if (row.raw() > 0 && !(ratio(row) > 0) && isExpected(row, hasIonByArea)) {
                    findings.flag(outcome, MISSING, Text.place(row.peak()));
                    break;
                }
            }
        }
    }

    /** Unless the method fixes the limit, it narrows where the standards and QCs show that the ratio repeats well. */
    private static double narrowed(AnalyteRun run) {
        AnalyteMethod method = run.method();
        PeakRatioScatter scatter = method.predates(Release.V1_2) || !Boolean.TRUE.equals(BY_SCATTER.inForce(method))
                ? null
                : PeakRatioScatter.of(run.analyte(), IonRatioCheck::ratio);
        return scatter == null ? method.get(ALLOWED) : Math.min(method.get(ALLOWED), scatter.allowed());
    }

    /** What co-elutes comes with the sample, and shows best unspiked. To judge spiked portions as strictly adds false alarms. */
    private static boolean isSpiked(Measurement row) {
        return row.peak().role() == Role.ADDITION && row.conc() > 0;
    }

    private static double ratio(Measurement row) {
        double area = ReferenceRows.number(row, Column.AREA);
        return area > 0 ? ReferenceRows.number(row, Column.CONFIRM_AREA) / area : Double.NaN;
    }

    /** Returns the mean. A standard that is itself off, as a faint one may be, stays out of it. */
    private static double usualRatio(List<Measurement> standards, double allowed) {
        double median = ReferenceRows.median(standards, IonRatioCheck::ratio);
        return standards.stream()
                .mapToDouble(IonRatioCheck::ratio)
                .filter(ratio -> !Threshold.offBy(ratio, median, allowed))
                .average()
                .orElse(median);
    }

    private static NavigableMap<Double, Boolean> hasIonByArea(Iterable<Measurement> standards) {
        NavigableMap<Double, Boolean> hasIonByArea = new TreeMap<>();
        for (Measurement row : standards) {
            if (row.raw() > 0 && row.defect() == null) {
                hasIonByArea.merge(row.raw(), ratio(row) > 0, Boolean::logicalOr);
            }
        }
        return hasIonByArea;
    }

    /** Returns whether the standards next to a peak in size have the ion. Far below the smallest, nothing says that it would show. */
    private static boolean isExpected(Measurement row, NavigableMap<Double, Boolean> hasIonByArea) {
        Map.Entry<Double, Boolean> below = hasIonByArea.floorEntry(row.raw());
        Map.Entry<Double, Boolean> above = hasIonByArea.ceilingEntry(row.raw());
        if (below == null) {
            return above != null && above.getValue() && above.getKey() < NEAR * row.raw();
        }
        return below.getValue() || (above != null && above.getValue() && above.getKey() < SAME_LEVEL * row.raw());
    }
}
