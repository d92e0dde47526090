package org.quantlims.core;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.core.internal.addition.SeriesPlanner;

/**
 * What to pipette for a standard-addition series: the fewest injections that reach a target.
 *
 * @param additions one for each injection, each of its own portion, in the unit of the expected level
 * @param relativeHalfWidth the 95 % half-width to expect, in per cent; null if the interval would have no bounds
 * @param reachesTarget false if 30 injections do not, and this is the best that they give
 * @param method the keys to run it with, as a method file has them
 */
public record AdditionPlan(
        List<Double> additions, @Nullable Double relativeHalfWidth, boolean reachesTarget, Map<String, Object> method) {
    private static final double SMALLEST = 1e-20;
    private static final double LARGEST = 1e20;
    private static final int MOST_SERIES = 1_000_000;

    /**
     * Plans a series.
     *
     * @param expected the level that the sample is thought to hold
     * @param rsd the repeatability of one portion's response, in per cent
     * @param target the 95 % half-width that is wanted, in per cent of the level
     * @param maxAdded the largest addition, where linearity ends
     * @param series how many series of the run will share their noise; 1 for a series by itself
     * @return the plan
     * @throws QuantException if a figure is out of range
     */
    public static AdditionPlan of(double expected, double rsd, double target, double maxAdded, int series) {
        require("the expected level", expected, SMALLEST, LARGEST, "a concentration above zero");
        require("the RSD", rsd, 1e-6, 100, "a per cent above 0 and up to 100");
        require("the target", target, 1e-6, 100, "a per cent above 0 and up to 100");
        require("the largest addition", maxAdded, SMALLEST, 10 * LARGEST, "a concentration above zero");
        require("the number of series", series, 1, MOST_SERIES, "a whole number from 1 to " + MOST_SERIES);
        SeriesPlanner.Design design = new SeriesPlanner(expected, rsd, maxAdded, series).shortest(target);
        Map<String, String> keys =
                new TreeMap<>(Map.of("estimator", "regression", "noise", series > 1 ? "run" : "proportional"));
        return new AdditionPlan(
                design.additions(),
                Double.isFinite(design.halfWidth()) ? Double.valueOf(design.halfWidth()) : null,
                design.halfWidth() <= target,
                Map.of("addition", Collections.unmodifiableMap(keys)));
    }

    private static void require(String name, double value, double least, double most, String words) {
        if (!(value >= least && value <= most)) {
            throw QuantException.input(
                    name, String.valueOf(value).replaceFirst("\\.0$", "") + " is out of range", "Give " + words);
        }
    }
}
