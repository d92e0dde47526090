package org.quantlims.core.internal.check.batch;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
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
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/**
 * Whether the internal standard of each injection is near that of the others. Unknowns share a matrix, so where there are
 * enough they are compared with one another. Every other injection is compared with the standards and QCs.
 */
final class InternalStandardOffCheck implements Check {
    private static final Finding TOO_LOW = Finding.warning("INTERNAL_STANDARD_OFF__LOW", Release.V1_1);
    private static final Finding DILUTED = Finding.warning("INTERNAL_STANDARD_OFF__DILUTED", Release.V1_1);
    private static final Finding TOO_HIGH = Finding.warning("INTERNAL_STANDARD_OFF__HIGH", Release.V1_1);
    private static final Finding MOST = Finding.warning("INTERNAL_STANDARD_OFF__MOST", Release.V1_1);
    /** A standard or QC has a known value, by which it is judged; so this is only a note. */
    private static final Finding KNOWN = Finding.note("INTERNAL_STANDARD_OFF__KNOWN", Release.V1_1);

    private static final Key<Double> LOW = Key.number(
                    "checks.internalStandard.low", share -> share >= 0 && share < 100, Text.of("allowed.below100"))
            .orElse(50.0);
    private static final Key<Double> HIGH = Key.number(
                    "checks.internalStandard.high", share -> share > 100, Text.of("allowed.above100"))
            .orElse(150.0);
    /**
     * Whether the window follows the unknowns' scatter, as it does unless the method gives either end. A record always
     * states both ends, and so needs this key too.
     */
    private static final Key<Boolean> BY_SCATTER = Key.yesOrNo("checks.internalStandard.byScatter")
            .defaultFrom(method -> !method.isGiven(LOW) && !method.isGiven(HIGH));

    private static final int SEVERAL = 3;
    private static final int FEWEST_UNKNOWNS = 8;
    private static final double NARROWEST = 20;
    private static final double WIDEST = 50;
    private static final double SDS = 4;

    /**
     * Where an internal standard may lie.
     *
     * @param centre in per cent of the usual internal standard
     * @param low in per cent of the centre, as is high
     */
    record Window(UsualInternalStandard usual, double centre, double low, double high, boolean ofUnknowns) {
        static Window aroundStandards(UsualInternalStandard usual, AnalyteMethod method) {
            return new Window(usual, 100, method.get(LOW), method.get(HIGH), false);
        }

        static Window forUnknowns(UsualInternalStandard usual, Analyte analyte, Sequence sequence) {
            AnalyteMethod method = analyte.method();
            if (method.predates(Release.V1_2) || !Boolean.TRUE.equals(BY_SCATTER.inForce(method))) {
                return aroundStandards(usual, method);
            }
            InternalStandardLevels levels = InternalStandardLevels.of(analyte, sequence, usual);
            double shift = method.get(InternalStandardShiftCheck.ALLOWED);
            // A large shift that too few injections cannot prove gets no flag of its own, and must not pass unseen.
            if (levels.unknowns().size() < FEWEST_UNKNOWNS || (levels.areApart(shift) && !levels.areShifted(shift))) {
                return aroundStandards(usual, method);
            }
            double allowed =
                    Math.min(WIDEST, Math.max(NARROWEST, SDS * levels.unknowns().robustSd()));
            return new Window(usual, levels.unknowns().median(), 100 - allowed, 100 + allowed, true);
        }

        double perCent(Measurement row) {
            return usual.perCent(row) * (100 / centre);
        }

        boolean excludes(Measurement row) {
            return row.defect() == null && (Threshold.under(perCent(row), low) || Threshold.over(perCent(row), high));
        }

        /** Returns the two limits in per cent of the usual internal standard. */
        Interval limits() {
            return new Interval(low * centre / 100, high * centre / 100);
        }
    }

    /** A result, and its first injection that lies outside its window. */
    private record Stray(Outcome outcome, Measurement row, Window window) {}

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        UsualInternalStandard usual = UsualInternalStandard.of(run.analyte(), run.sequence());
        if (usual == null) {
            findings.cannotRun("lacks.internalStandard");
            return;
        }
        Window ofStandards = Window.aroundStandards(usual, run.method());
        Window ofUnknowns = Window.forUnknowns(usual, run.analyte(), run.sequence());
        List<Stray> strays = new ArrayList<>();
        for (Outcome outcome : run.outcomes()) {
            Window window = outcome.technique() == Result.Technique.ADDITION ? ofStandards : ofUnknowns;
            outcome.rows().stream()
                    .filter(window::excludes)
                    .findFirst()
                    .ifPresent(row -> strays.add(new Stray(outcome, row, window)));
        }
        boolean most =
                strays.size() >= SEVERAL && 2 * strays.size() > run.outcomes().size();
        strays.forEach(stray -> flag(stray, most, findings));
        List<Measurement> known = ReferenceRows.known(run.analyte()).stream()
                .filter(ofStandards::excludes)
                .toList();
        if (!known.isEmpty() && run.calibrator() != null) {
            findings.flagCurve(
                    KNOWN,
                    Text.place(known.get(0).peak()),
                    usual.perCent(known.get(0)),
                    ofStandards.low,
                    ofStandards.high,
                    known.size());
        }
    }

    private static void flag(Stray stray, boolean most, Findings findings) {
        Window window = stray.window;
        double share = window.perCent(stray.row);
        findings.flag(
                stray.outcome,
                kind(stray.row, share, most && !window.ofUnknowns),
                Text.place(stray.row.peak()),
                share,
                window.low,
                window.high,
                Text.of(window.ofUnknowns ? "usual.ofSamples" : "usual.ofRun"));
    }

    private static Finding kind(Measurement row, double share, boolean most) {
        if (share < 100 && row.dilution() > 1) {
            return DILUTED;
        }
        if (most) {
            return MOST;
        }
        return share > 100 ? TOO_HIGH : TOO_LOW;
    }
}
