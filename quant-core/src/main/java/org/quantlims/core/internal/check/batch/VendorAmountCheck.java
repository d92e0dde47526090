package org.quantlims.core.internal.check.batch;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.calibration.Reading;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.CurveCheck;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether each injection reads from the curve what the data system itself made of it. */
final class VendorAmountCheck implements CurveCheck {
    private static final Finding DISAGREES = Finding.warning("VENDOR_DISAGREES", Release.V1_1);
    private static final Key<Double> ALLOWED = Key.positive("checks.vendor").orElse(10.0);

    @Override
    public void examine(FittedCurve fitted, AnalyteRun run, Findings findings) {
        if (!run.sequence().has(Column.VENDOR_CONC) || !VendorColumn.holdsAmounts(run)) {
            findings.cannotRun("lacks.vendorAmounts");
            return;
        }
        if (CalibrationKeys.isAuthentic(run.method()) || run.method().isGiven(CalibrationKeys.CURVE_OF)) {
            findings.cannotRun("lacks.plainCurve");
            return;
        }
        double allowed = run.method().get(ALLOWED);
        for (Reading reading : run.readings()) {
            for (Measurement row : reading.outcome().quantity() == null ? List.<Measurement>of() : reading.peaks()) {
                Double theirs = row.peak().number(Column.VENDOR_CONC);
                if (theirs == null) {
                    continue;
                }
                double ours = nearest(found(row, fitted, run.method()), row, theirs);
                if (Threshold.over(100 * (Math.abs(ours - theirs) - rounding(theirs)), allowed * Math.abs(theirs))) {
                    findings.flag(reading.outcome(), DISAGREES, Text.place(row.peak()), ours, theirs, allowed);
                    break;
                }
            }
        }
    }

    /** A row does not say which of its factors the data system knew: a sheet may have brought them. So each may or may not count. */
    private static double nearest(List<Double> found, Measurement row, double theirs) {
        List<Double> amounts = new ArrayList<>(found);
        for (double factor : new double[] {
            row.dilution(),
            ReferenceRows.number(row, Column.MULTIPLIER),
            1 / ReferenceRows.number(row, Column.SAMPLE_AMOUNT)
        }) {
            if (factor > 0 && factor != 1) {
                amounts.addAll(amounts.stream().map(amount -> amount * factor).toList());
            }
        }
        return Collections.min(amounts, Comparator.comparingDouble(amount -> Math.abs(amount - theirs)));
    }

    /** Returns half a unit of the last digit that is not a zero after the decimal mark. */
    private static double rounding(double amount) {
        return 0.5
                * Math.pow(
                        10,
                        -Math.max(
                                0,
                                BigDecimal.valueOf(amount).stripTrailingZeros().scale()));
    }

    /** Returns the reading with no blank taken off; and, where the method divides by the injection volume, without that too. */
    private static List<Double> found(Measurement row, FittedCurve fitted, AnalyteMethod method) {
        double gross = fitted.responses().response(row) + row.background();
        double volume = AmountKeys.applies(method, Column.INJECTION_VOLUME) && !row.wantsInternal()
                ? ReferenceRows.number(row, Column.INJECTION_VOLUME)
                        / ReferenceRows.number(fitted.curve().standards.get(0).row(), Column.INJECTION_VOLUME)
                : 1;
        return Stream.of(gross, gross * volume)
                .distinct()
                .map(y -> fitted.curve().invert(y) * fitted.responses().scale(row))
                .toList();
    }
}
