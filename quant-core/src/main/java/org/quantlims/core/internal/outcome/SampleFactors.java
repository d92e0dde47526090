package org.quantlims.core.internal.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.sequence.Measurement;

/** What the method makes of a sample's multiplier and amount. The sample amount is never applied twice. */
public final class SampleFactors {
    private SampleFactors() {}

    /** Returns whether the method asks for more than the dilution. */
    public static boolean areWanted(AnalyteMethod method) {
        return method.isGiven(AmountKeys.FACTORS) || method.isGiven(AmountKeys.RESULT_UNIT);
    }

    /** Returns multiplier / sample amount, as far as {@code factors} lists them; an empty multiplier is 1. */
    private static double listed(Peak peak, AnalyteMethod method) {
        return multiplier(peak, method) / sampleAmount(peak, method);
    }

    /** Returns all that leads from a QC's vial to its nominal value. One that was not weighed stands as it is. */
    public static double ofQc(Measurement qc, AnalyteMethod method) {
        double amount = sampleAmount(qc.peak(), method);
        return qc.dilution() * multiplier(qc.peak(), method) / (Double.isNaN(amount) ? 1 : amount);
    }

    /** Returns what rows must share to be replicates of one result. Before 1.2.0, each weighing was a result of its own. */
    public static List<?> replicateKey(Peak peak, AnalyteMethod method) {
        Double extract = method.isGiven(AmountKeys.RESULT_UNIT) ? peak.number(Column.EXTRACT_VOLUME) : null;
        if (method.hasRulesOf(Release.V1_2)) {
            return List.of(multiplier(peak, method), extract == null);
        }
        return Arrays.asList(listed(peak, method), extract, extract == null ? null : peak.number(Column.SAMPLE_AMOUNT));
    }

    /** Returns the whole factor of a row beside its dilution; NaN if it lacks a column that is needed. */
    static double ofRow(Peak peak, AnalyteMethod method, @Nullable UnitConversion conversion) {
        double dried = DriedBasis.factor(peak, method);
        if (conversion == null) {
            return dried * listed(peak, method);
        }
        return dried
                * conversion.factor(peak)
                * (conversion.usesSampleAmount(peak) ? multiplier(peak, method) : listed(peak, method));
    }

    private static double multiplier(Peak peak, AnalyteMethod method) {
        return AmountKeys.applies(method, Column.MULTIPLIER)
                ? Objects.requireNonNullElse(peak.number(Column.MULTIPLIER), 1.0)
                : 1;
    }

    private static double sampleAmount(Peak peak, AnalyteMethod method) {
        return AmountKeys.applies(method, Column.SAMPLE_AMOUNT)
                ? Objects.requireNonNullElse(peak.number(Column.SAMPLE_AMOUNT), Double.NaN)
                : 1;
    }
}
