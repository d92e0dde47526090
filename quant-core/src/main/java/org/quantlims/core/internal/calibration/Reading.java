package org.quantlims.core.internal.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.outcome.Weighings;
import org.quantlims.core.internal.sequence.Measurement;

/**
 * An unknown's injections, each read from the curve. The dilution is not applied.
 *
 * @param peaks those that have a peak
 * @param found the concentration of each of them
 * @param lowerLimit the limit below which the result is "less than"
 * @param upperLimit the top of the calibrated range
 */
@SuppressWarnings("ArrayRecordComponent") // A batch holds a million of these, and none is compared.
public record Reading(Outcome outcome, List<Measurement> peaks, double[] found, double lowerLimit, double upperLimit) {
    /** Returns the mean concentration of some of the peaks. */
    public double meanOf(List<Measurement> some) {
        return some.stream()
                .mapToDouble(row -> found[peaks.indexOf(row)])
                .average()
                .orElseThrow();
    }

    /** Returns each peak's concentration as if all had been weighed alike. */
    public double[] converted() {
        Weighings weighings = outcome.weighings();
        return weighings == null
                ? found
                : IntStream.range(0, found.length)
                        .mapToDouble(i -> found[i] * weighings.relative(peaks.get(i)))
                        .toArray();
    }
}
