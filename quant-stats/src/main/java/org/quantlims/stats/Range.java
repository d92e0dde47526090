package org.quantlims.stats;

/**
 * An interval of values.
 *
 * @param low its lower end
 * @param high its upper end
 */
public record Range(double low, double high) {}
