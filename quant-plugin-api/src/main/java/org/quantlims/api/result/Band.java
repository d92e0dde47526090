package org.quantlims.api.result;

/**
 * A point of a fitted curve with its confidence band. With no degrees of freedom the band has no width.
 *
 * @param x the abscissa
 * @param y the fitted value
 * @param low the band's lower edge
 * @param high its upper edge
 */
public record Band(double x, double y, double low, double high) {}
