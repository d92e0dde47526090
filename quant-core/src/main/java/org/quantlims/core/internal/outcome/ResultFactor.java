package org.quantlims.core.internal.outcome;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.ContentUnit;
import org.quantlims.core.internal.sequence.Measurement;

/**
 * What turns a sample's concentration in the vial into its result, beside the dilution: the method's factors and its change of unit.
 *
 * @param conversion as the record shows it; null if nothing changes
 * @param weighings null unless the sample was weighed several times. The value is then their mean factor.
 * @param perSampleAmount whether the change of unit has applied the sample amount
 */
record ResultFactor(
        double value,
        Result.@Nullable Conversion conversion,
        @Nullable Weighings weighings,
        boolean perSampleAmount) {
    static final ResultFactor NONE = new ResultFactor(1, null, null, false);

    /** Returns the factor of one sample's rows; or null, with a failure among the flags. */
    static @Nullable ResultFactor of(
            List<Measurement> rows,
            Result.Technique technique,
            AnalyteMethod method,
            @Nullable String measuredUnit,
            Flags flags) {
        Peak first = rows.get(0).peak();
        UnitConversion units = UnitConversion.ifNeeded(measuredUnit, method, first);
        boolean mayDiffer = technique == Result.Technique.CALIBRATION && method.hasRulesOf(Release.V1_2);
        Map<Measurement, Double> factors = ofEachRow(rows, method, units, mayDiffer, flags);
        if (factors.isEmpty()) {
            return null;
        }
        boolean perSampleAmount = units != null && units.usesSampleAmount(first);
        // Vials of a sample that is not weighed stay plain replicates.
        boolean weighedSeveralTimes = rows.size() > 1
                && mayDiffer
                && Weighings.byPreparation(rows).size() > 1
                && (perSampleAmount
                        || AmountKeys.applies(method, Column.SAMPLE_AMOUNT)
                        || Set.copyOf(factors.values()).size() > 1);
        Weighings weighings = weighedSeveralTimes ? Weighings.of(factors) : null;
        double value = weighings == null ? requireNonNull(factors.get(rows.get(0))) : weighings.mean();
        return new ResultFactor(
                value,
                units == null && value == 1 ? null : new Result.Conversion(value, measuredUnit),
                weighings,
                perSampleAmount);
    }

    /** Returns each row's factor; or none, with a failure. */
    private static Map<Measurement, Double> ofEachRow(
            List<Measurement> rows,
            AnalyteMethod method,
            @Nullable UnitConversion units,
            boolean mayDiffer,
            Flags flags) {
        Map<Measurement, Double> factors = new LinkedHashMap<>();
        Column ofLot = ContentUnit.isPerDose(method) ? Column.UNIT_MASS : Column.SAMPLE_WATER;
        for (Measurement row : rows) {
            if ((row.peak().number(ofLot) == null) != (rows.get(0).peak().number(ofLot) == null)) {
                flags.add(Finding.failure("NO_SAMPLE_AMOUNT__SOME_ROWS", Release.V1_2), ofLot.key());
                return Map.of();
            }
            double own = SampleFactors.ofRow(row.peak(), method, units);
            factors.put(row, own);
            if (Double.isNaN(own) || (!mayDiffer && own != requireNonNull(factors.get(rows.get(0))))) {
                flags.add(
                        Finding.failure(
                                Double.isNaN(own) ? "NO_SAMPLE_AMOUNT" : "MIXED_DILUTIONS__FACTORS", Release.V1_0),
                        Text.place(row.peak()));
                return Map.of();
            }
        }
        return factors;
    }
}
