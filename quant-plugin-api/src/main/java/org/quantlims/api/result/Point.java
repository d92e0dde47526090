package org.quantlims.api.result;

/**
 * A point to draw.
 *
 * @param x its abscissa
 * @param y its ordinate
 * @param marked whether it is suspect or was left out
 */
public record Point(double x, double y, boolean marked) {}
