package org.quantlims.core.internal.calibration;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quantlims.core.internal.rows.Basis;
import org.quantlims.core.internal.rows.Injection;

/**
 * A standard's injection as a point of the curve.
 *
 * @param x its concentration over the internal standard's
 * @param y its response over the internal standard's
 * @param scale the internal standard's concentration, or 1
 */
record Standard(Injection row, double x, double y, double scale) {
    static Standard of(Injection row, Basis basis) {
        return new Standard(row, row.conc() / basis.scale(row), basis.response(row), basis.scale(row));
    }

    double nominal() {
        return row.conc();
    }

    static int levels(List<Standard> standards) {
        return injectionsByLevel(standards).size();
    }

    static Map<Double, Integer> injectionsByLevel(List<Standard> standards) {
        Map<Double, Integer> counts = new TreeMap<>();
        for (Standard standard : standards) {
            counts.put(standard.nominal(), counts.getOrDefault(standard.nominal(), 0) + 1);
        }
        return counts;
    }
}
