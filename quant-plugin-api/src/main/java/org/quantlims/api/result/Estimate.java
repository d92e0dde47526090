package org.quantlims.api.result;

import org.jspecify.annotations.Nullable;

/**
 * A value with its uncertainty.
 *
 * @param value the value
 * @param sd its standard deviation; null with no degrees of freedom
 * @param interval its confidence interval; null with no degrees of freedom, or if it has no bounds
 */
public record Estimate(
        double value, @Nullable Double sd, @Nullable Interval interval) {}
