package org.quantlims.core.internal.addition;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.outcome.Outcome;

/**
 * A series whose response rises with the addition, as the checks see it.
 *
 * @param scattered whether it scatters too much to share the run's noise
 * @param slopeRatio its slope over the curve's, if there is a curve to compare with
 */
public record QuantifiedSeries(
        Outcome outcome,
        Estimates estimates,
        Addition figures,
        AdditionKeys.Estimator estimator,
        boolean scattered,
        @Nullable SlopeRatio slopeRatio) {}
