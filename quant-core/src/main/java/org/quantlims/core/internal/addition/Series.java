package org.quantlims.core.internal.addition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.method.AdditionKeys;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/**
 * The points of one sample and analyte, by rising addition and then response, so that row order changes no figure.
 * The arrays are never written to.
 */
public final class Series {
    public final List<Vial> vials;

    /** C: the additions. */
    public final double[] added;

    /** S: the responses. */
    public final double[] response;

    public final ResponseScale responses;

    Series(List<Vial> points, ResponseScale responses) {
        this.responses = responses;
        vials = new ArrayList<>(points);
        vials.sort(Comparator.comparingDouble(Vial::added).thenComparingDouble(Vial::response));
        added = new double[vials.size()];
        response = new double[vials.size()];
        for (int i = 0; i < added.length; i++) {
            added[i] = vials.get(i).added();
            response[i] = vials.get(i).response();
        }
    }

    /** Returns the number of points. */
    public int size() {
        return added.length;
    }

    public int injections() {
        int count = 0;
        for (Vial vial : vials) {
            count += vial.rows().size();
        }
        return count;
    }

    public int levels() {
        return levels(added);
    }

    static int levels(double[] added) {
        int levels = 0;
        for (int i = 0; i < added.length; i++) {
            levels += i == 0 || added[i] > added[i - 1] ? 1 : 0;
        }
        return levels;
    }

    public double largestAddition() {
        return added[added.length - 1];
    }

    @Nullable
    AdditionLine line(AnalyteMethod method) {
        return AdditionLine.fit(added, response, AdditionKeys.ownNoise(method));
    }

    Series without(int index) {
        List<Vial> rest = new ArrayList<>(vials);
        rest.remove(index);
        return new Series(rest, responses);
    }

    /** Returns the series with one point for each level, its mean. */
    Series levelMeans() {
        return new Series(
                vials.stream().collect(Collectors.groupingBy(Vial::added)).values().stream()
                        .map(Vial::mean)
                        .toList(),
                responses);
    }

    /** Returns a concentration, or zero if it is no more than the rounding error of a series with these additions. */
    static double orZero(double concentration, double[] added) {
        return Math.abs(concentration) > 1e-12 * added[added.length - 1] ? concentration : 0;
    }

    /** Returns the injections, in the order of the points. */
    public List<Measurement> rows() {
        return vials.stream().flatMap(vial -> vial.rows().stream()).toList();
    }
}
