package org.quantlims.core.internal.addition;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/**
 * The injections of one sample and analyte, by rising addition and then response, so that row order changes no figure.
 * The arrays are never written to.
 */
public final class Series {
    public final List<Measurement> rows;
    /** C: the additions. */
    public final double[] added;
    /** S: the responses. */
    public final double[] response;

    private final ResponseScale responses;

    Series(List<Measurement> injections, ResponseScale responses) {
        this.responses = responses;
        rows = new ArrayList<>(injections);
        rows.sort((one, other) -> one.conc() == other.conc()
                ? Double.compare(responseOf(one, responses), responseOf(other, responses))
                : Double.compare(one.conc(), other.conc()));
        added = new double[rows.size()];
        response = new double[rows.size()];
        for (int i = 0; i < added.length; i++) {
            added[i] = rows.get(i).conc();
            response[i] = responseOf(rows.get(i), responses);
        }
    }

    private static double responseOf(Measurement row, ResponseScale responses) {
        return responses.response(row) * responses.scale(row);
    }

    int size() {
        return added.length;
    }

    int levels() {
        int levels = 0;
        for (int i = 0; i < added.length; i++) {
            levels += i == 0 || added[i] > added[i - 1] ? 1 : 0;
        }
        return levels;
    }

    public double largestAddition() {
        return added[added.length - 1];
    }

    boolean hasInternalStandard() {
        return responses.internal();
    }

    Series without(int index) {
        List<Measurement> rest = new ArrayList<>(rows);
        rest.remove(index);
        return new Series(rest, responses);
    }

    /** Returns a concentration, or zero if it is no more than the rounding error of this series. */
    double orZero(double concentration) {
        return Math.abs(concentration) > 1e-12 * largestAddition() ? concentration : 0;
    }
}
