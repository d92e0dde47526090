package org.quantlims.api.result;

/**
 * A range of values.
 *
 * @param low its lower end
 * @param high its upper end
 */
public record Interval(double low, double high) {}
