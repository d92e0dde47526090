package org.quantlims.core.internal.addition;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.core.internal.rows.Basis;
import org.quantlims.core.internal.rows.Injection;

/**
 * The injections of one sample and analyte, by rising addition and then response, so that row order changes no figure.
 * The arrays are never written to.
 */
final class Series {
    final List<Injection> rows;
    /** C: the additions. */
    final double[] added;
    /** S: the responses. */
    final double[] response;

    private final Basis basis;

    Series(List<Injection> injections, Basis basis) {
        this.basis = basis;
        rows = new ArrayList<>(injections);
        rows.sort((one, other) -> one.conc() == other.conc()
                ? Double.compare(responseOf(one, basis), responseOf(other, basis))
                : Double.compare(one.conc(), other.conc()));
        added = new double[rows.size()];
        response = new double[rows.size()];
        for (int i = 0; i < added.length; i++) {
            added[i] = rows.get(i).conc();
            response[i] = responseOf(rows.get(i), basis);
        }
    }

    private static double responseOf(Injection row, Basis basis) {
        return basis.response(row) * basis.scale(row);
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

    double largestAddition() {
        return added[added.length - 1];
    }

    boolean hasInternalStandard() {
        return basis.internal();
    }

    Series without(int index) {
        List<Injection> rest = new ArrayList<>(rows);
        rest.remove(index);
        return new Series(rest, basis);
    }

    /** Returns a concentration, or zero if it is no more than the rounding error of this series. */
    double orZero(double concentration) {
        return Math.abs(concentration) > 1e-12 * largestAddition() ? concentration : 0;
    }
}
