package org.quantlims.core.internal.uncertainty;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Moments;

/**
 * Takes the blanks' mean response off unknowns, QCs and additions. It is for standards that skip the preparation. A
 * blank with no peak counts as zero.
 *
 * @param sd the SD of a sample's own background about the mean, s·√(1 + 1/n), since it varies as the blanks do. One
 *     blank shows no scatter, so the background is then taken to lie anywhere from zero to twice that blank.
 * @param count the number of blanks in the mean; 0 if none is usable
 */
public record BlankSubtraction(double mean, double sd, int count, ResponseScale responses) {
    /** Returns the subtraction that the method asks for, or null. */
    public static @Nullable BlankSubtraction of(Analyte analyte) {
        if (!AmountKeys.subtractsBlanks(analyte.method())) {
            return null;
        }
        ResponseScale responses = ResponseScale.of(analyte.rows());
        double[] blanks = usable(analyte).stream()
                .mapToDouble(row -> row.hasPeak() ? responses.response(row) * responses.scale(row) : 0)
                .toArray();
        if (blanks.length == 0) {
            return new BlankSubtraction(0, 0, 0, responses);
        }
        Moments moments = Moments.of(blanks);
        return new BlankSubtraction(
                moments.mean(),
                blanks.length == 1 ? moments.mean() / Math.sqrt(3) : moments.sd() * Math.sqrt(1 + 1.0 / blanks.length),
                blanks.length,
                responses);
    }

    /** A blank that lacks the samples' internal standard did not go through their preparation, and cannot stand for it. */
    private static List<Measurement> usable(Analyte analyte) {
        ResponseScale responses = ResponseScale.of(analyte.rows());
        return analyte.withRole(Role.BLANK).stream()
                .filter(row -> !row.isExcluded() && row.isOfTheRun() && responses.defect(row) == null)
                .toList();
    }

    /** Takes the mean off each row that is no standard or blank. This comes before any fit. */
    public void applyTo(Analyte analyte) {
        usable(analyte).forEach(Measurement::use);
        for (Measurement row : analyte.rows()) {
            if (row.peak().role() != Role.STANDARD
                    && row.peak().role() != Role.BLANK
                    && responses.defect(row) == null) {
                row.subtract(mean / responses.scale(row));
            }
        }
    }

    /** Adds the background's uncertainty to a result, whose response rises by this slope for each unit of concentration. */
    public void widen(Outcome outcome, double slope, AnalyteMethod method) {
        // A sample that lacks the blanks' internal standard has had nothing taken off.
        if (count == 0
                || (!outcome.failed()
                        && outcome.rows().stream().anyMatch(row -> row.raw() > 0 && responses.defect(row) != null))) {
            outcome.flags().add(Finding.failure("NO_BLANK", Release.V1_0));
        }
        outcome.widen(sd / slope, count > 1 ? count - 1 : Double.POSITIVE_INFINITY, method.confidence());
    }
}
