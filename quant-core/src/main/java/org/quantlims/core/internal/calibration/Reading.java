package org.quantlims.core.internal.calibration;

import java.util.List;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/**
 * An unknown's injections, each read from the curve. The dilution is not applied.
 *
 * @param peaks those that have a peak
 * @param found the concentration of each of them
 * @param lowerLimit the limit below which the result is "less than"
 */
@SuppressWarnings("ArrayRecordComponent") // A batch holds a million of these, and none is compared.
public record Reading(Outcome outcome, List<Measurement> peaks, double[] found, double lowerLimit) {}
