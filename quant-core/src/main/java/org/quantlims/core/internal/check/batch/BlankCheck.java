package org.quantlims.core.internal.check.batch;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.addition.Series;
import org.quantlims.core.internal.calibration.Blanks;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.Standard;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.stats.LeastSquares;

/** Whether a blank holds so much of the analyte that a result may be contamination. */
final class BlankCheck implements Check {
    private static final Finding OF_CURVE = Finding.note("BLANK_TOO_HIGH__CURVE", Release.V1_1);
    private static final Finding OF_UNKNOWN = Finding.warning("BLANK_TOO_HIGH__UNKNOWN", Release.V1_1);
    private static final Finding OF_BOUND = Finding.warning("BLANK_TOO_HIGH__BOUND", Release.V1_1);
    private static final Finding NO_STANDARD = Finding.warning("BLANK_TOO_HIGH__NO_STANDARD", Release.V1_1);
    private static final Finding OF_LOW_RESULT = Finding.warning("BLANK_TOO_HIGH__EXTRAPOLATED", Release.V1_1);
    private static final Finding OF_SERIES = Finding.warning("BLANK_TOO_HIGH__SERIES", Release.V1_1);
    private static final Finding SUBTRACTED = Finding.warning("BLANK_TOO_HIGH__SUBTRACTED", Release.V1_1);
    private static final Finding NO_PEAK = Finding.warning("BLANK_TOO_HIGH__NO_PEAK", Release.V1_1);
    private static final Finding OF_CURVE_NO_PEAK = Finding.note("BLANK_TOO_HIGH__CURVE_NO_PEAK", Release.V1_1);
    private static final Key<Double> OF_LOWEST = Key.positive("checks.blank").orElse(20.0);
    private static final double OF_RESULT = 10;
    private static final double OF_GROSS_RESULT = 50;

    /** A blank, and whether it is compared by its ratio to the internal standard or by its area. */
    private record Blank(Measurement row, boolean byRatio) {
        double response(Measurement other) {
            if (!other.hasPeak()) {
                return 0;
            }
            return byRatio
                    ? other.raw()
                            / other.internal()
                            * Objects.requireNonNullElse(other.peak().isConc(), 1.0)
                    : other.raw();
        }

        /** Returns the blank in per cent of these rows' mean. Rows that share no internal standard with it are compared by area. */
        double perCentOf(List<Measurement> rows) {
            double sum = 0;
            for (Measurement other : rows) {
                if (byRatio
                        && !(other.internal() > 0
                                && (other.peak().isConc() == null)
                                        == (row.peak().isConc() == null))) {
                    return new Blank(row, false).perCentOf(rows);
                }
                sum += response(other);
            }
            return 100 * response(row) * rows.size() / sum;
        }
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        List<Measurement> rows = Blanks.ofTheRun(run.analyte());
        if (rows.isEmpty()) {
            findings.cannotRun("lacks.blank");
            return;
        }
        rows.stream().filter(row -> row.peak().role() == Role.BLANK).forEach(Measurement::use);
        List<Blank> highest = highest(rows, run);
        if (highest.isEmpty()) {
            return;
        }
        if (run.isCalibrated()) {
            examineUnknowns(highest, run, findings);
        }
        for (QuantifiedSeries series : run.series()) {
            examineSeries(highest, series, run, findings);
        }
    }

    /** Returns the highest of the blanks that have their internal standard, and the highest of the others. */
    private static List<Blank> highest(List<Measurement> rows, AnalyteRun run) {
        UsualInternalStandard usual = UsualInternalStandard.of(run.analyte(), run.sequence());
        double lost = run.method().get(InternalStandardLostCheck.LOST);
        Map<Boolean, Blank> byKind = new TreeMap<>();
        for (Measurement row : rows) {
            if (row.raw() > 0) {
                boolean byRatio = row.internal() > 0 && (usual == null || !Threshold.under(usual.perCent(row), lost));
                byKind.merge(
                        byRatio,
                        new Blank(row, byRatio),
                        (one, next) -> one.response(next.row) > one.response(one.row) ? next : one);
            }
        }
        return List.copyOf(byKind.values());
    }

    private static void examineUnknowns(List<Blank> blanks, AnalyteRun run, Findings findings) {
        List<Measurement> lowest = lowestStandard(run);
        double allowed = run.method().get(OF_LOWEST);
        Map<Blank, Double> tooHigh = new LinkedHashMap<>();
        for (Blank blank : blanks) {
            double share = blank.perCentOf(lowest);
            if (Threshold.over(share, allowed)) {
                findings.flagCurve(
                        Double.isInfinite(share) ? OF_CURVE_NO_PEAK : OF_CURVE,
                        Text.place(blank.row.peak()),
                        share,
                        allowed);
            }
            if (Threshold.over(share, allowed) || lowest.isEmpty()) {
                tooHigh.put(blank, share);
            }
        }
        for (Outcome outcome : tooHigh.isEmpty() ? List.<Outcome>of() : run.outcomes()) {
            if (outcome.technique() == Result.Technique.CALIBRATION && !outcome.failed()) {
                Blank blank = worst(tooHigh.keySet(), outcome.rows());
                examineUnknown(blank, requireNonNull(tooHigh.get(blank)), outcome, run, findings);
            }
        }
        if (tooHigh.isEmpty() && run.curve() != null) {
            examineExtrapolated(blanks, run.curve(), run, findings);
        }
    }

    /** A lower reporting limit admits results that a blank spoils, though it is small beside the lowest standard. */
    private static void examineExtrapolated(List<Blank> blanks, FittedCurve fitted, AnalyteRun run, Findings findings) {
        if (fitted.limits().reporting() >= fitted.figures().range().low()) {
            return;
        }
        // The intercept already takes off any background that the standards share with the blanks.
        double intercept = fitted.curve().model.authentic()
                ? 0
                : Objects.requireNonNullElse(fitted.figures().intercept(), 0.0);
        List<Blank> own = blanks.stream()
                .filter(blank -> fitted.responses().defect(blank.row) != null
                        || fitted.responses().response(blank.row) > 2 * intercept)
                .toList();
        double allowed = Math.max(run.method().get(OF_LOWEST), allowedShare(run));
        for (Outcome outcome : own.isEmpty() ? List.<Outcome>of() : run.outcomes()) {
            if (outcome.quantity() != null && outcome.flags().has("EXTRAPOLATED")) {
                Blank blank = worst(own, outcome.rows());
                double share = blank.perCentOf(outcome.rows());
                if (Threshold.over(share, allowed)) {
                    findings.flag(
                            outcome,
                            stating(share, AmountKeys.subtractsBlanks(run.method()) ? SUBTRACTED : OF_LOW_RESULT),
                            Text.place(blank.row.peak()),
                            share,
                            allowed);
                }
            }
        }
    }

    /**
     * Returns the injections of the lowest standard, which in an authentic matrix is the unspiked one. There are none
     * in isotope dilution or with a single level.
     */
    private static List<Measurement> lowestStandard(AnalyteRun run) {
        FittedCurve fitted = run.curve();
        if (fitted == null || fitted.curve().model.isSingleLevel()) {
            return List.of();
        }
        List<Standard> all = fitted.curve().standards;
        List<Standard> standards = CalibrationKeys.isAuthentic(run.method()) ? all : Standard.aboveZero(all);
        return standards.stream()
                .filter(standard -> standard.nominal() == standards.get(0).nominal())
                .flatMap(standard -> standard.rows().stream())
                .toList();
    }

    /** The blank's share of the lowest standard is NaN where there is none. */
    private static void examineUnknown(
            Blank blank, double ofLowest, Outcome outcome, AnalyteRun run, Findings findings) {
        double share = blank.perCentOf(outcome.rows());
        if (!Threshold.over(share, allowedShare(run))) {
            return;
        }
        Object place = Text.place(blank.row.peak());
        if (outcome.qualifier() == Result.Qualifier.BELOW) {
            if (!Double.isNaN(ofLowest)) {
                findings.flag(
                        outcome,
                        stating(ofLowest, OF_BOUND),
                        place,
                        ofLowest,
                        run.method().get(OF_LOWEST));
            }
        } else if (AmountKeys.subtractsBlanks(run.method())) {
            findings.flag(outcome, stating(share, SUBTRACTED), place, share);
        } else if (Double.isNaN(ofLowest)) {
            findings.flag(outcome, stating(share, NO_STANDARD), place, share);
        } else {
            findings.flag(
                    outcome,
                    stating(Math.max(share, ofLowest), OF_UNKNOWN),
                    place,
                    ofLowest,
                    run.method().get(OF_LOWEST),
                    share);
        }
    }

    private static void examineSeries(
            List<Blank> blanks, QuantifiedSeries quantified, AnalyteRun run, Findings findings) {
        Series series = quantified.estimates().series;
        double least = series.added[0];
        List<Measurement> lowest = series.vials.stream()
                .filter(vial -> vial.added() == least)
                .flatMap(vial -> vial.rows().stream())
                .toList();
        // With no unspiked portion, the line says how much of the lowest one's response is the sample's own.
        LeastSquares line = quantified.estimates().line.fit;
        double own = least == 0 ? 1 : line.value(0) / line.value(least);
        Blank blank = worst(blanks, lowest);
        double share = blank.perCentOf(lowest) / own;
        if (Threshold.over(share, allowedShare(run))) {
            findings.flag(
                    quantified.outcome(),
                    stating(share, AmountKeys.subtractsBlanks(run.method()) ? SUBTRACTED : OF_SERIES),
                    Text.place(blank.row.peak()),
                    share);
        }
    }

    /** Returns the finding, or its other wording where the injection has no peak and the blank's share is infinite. */
    private static Finding stating(double share, Finding finding) {
        return Double.isInfinite(share) ? NO_PEAK : finding;
    }

    private static Blank worst(Collection<Blank> blanks, List<Measurement> rows) {
        return Collections.max(blanks, Comparator.comparingDouble(blank -> blank.perCentOf(rows)));
    }

    private static double allowedShare(AnalyteRun run) {
        return AmountKeys.subtractsBlanks(run.method()) ? OF_GROSS_RESULT : OF_RESULT;
    }
}
