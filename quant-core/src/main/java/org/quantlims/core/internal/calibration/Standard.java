package org.quantlims.core.internal.calibration;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/**
 * A standard's injection as a point of the curve.
 *
 * @param x its concentration over the internal standard's
 * @param y its response over the internal standard's
 * @param scale the internal standard's concentration, or 1
 */
public record Standard(Measurement row, double x, double y, double scale) {
    static Standard of(Measurement row, ResponseScale responses) {
        return new Standard(row, row.conc() / responses.scale(row), responses.response(row), responses.scale(row));
    }

    public double nominal() {
        return row.conc();
    }

    public static int levels(List<Standard> standards) {
        return injectionsByLevel(standards).size();
    }

    public static Map<Double, Integer> injectionsByLevel(List<Standard> standards) {
        Map<Double, Integer> counts = new TreeMap<>();
        for (Standard standard : standards) {
            counts.put(standard.nominal(), counts.getOrDefault(standard.nominal(), 0) + 1);
        }
        return counts;
    }

    public static List<Standard> aboveZero(List<Standard> standards) {
        return standards.stream().filter(standard -> standard.x() > 0).toList();
    }
}
