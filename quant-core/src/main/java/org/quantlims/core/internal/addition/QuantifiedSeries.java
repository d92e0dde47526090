package org.quantlims.core.internal.addition;

import org.quantlims.api.result.Addition;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.outcome.Outcome;

/** A series whose response rises with the addition, as the checks see it. */
public record QuantifiedSeries(
        Outcome outcome, Estimates estimates, Addition figures, AdditionKeys.Estimator estimator) {}
