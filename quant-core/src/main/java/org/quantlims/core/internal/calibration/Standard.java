package org.quantlims.core.internal.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quantlims.core.internal.outcome.Rounding;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;

/**
 * A standard as a point of the curve: one injection, or the mean of a vial's re-injections.
 *
 * @param x its concentration over the internal standard's
 * @param y its response over the internal standard's
 * @param scale the internal standard's concentration, or 1
 */
public record Standard(List<Measurement> rows, double nominal, double x, double y, double scale) {
    static final Comparator<Standard> RISING =
            Comparator.comparingDouble(Standard::x).thenComparingDouble(Standard::y);

    static Standard of(List<Measurement> vial, ResponseScale responses) {
        Measurement first = vial.get(0);
        double sum = 0;
        for (Measurement row : vial) {
            sum += responses.response(row);
        }
        return new Standard(
                vial, first.conc(), first.conc() / responses.scale(first), sum / vial.size(), responses.scale(first));
    }

    /** Returns its first injection. */
    public Measurement row() {
        return rows.get(0);
    }

    /** Returns the standard as that of a compound whose response is this many times as strong. */
    Standard forResponseFactor(double factor) {
        return factor == 1 ? this : new Standard(rows, Rounding.nominal(nominal / factor), x / factor, y, scale);
    }

    void leaveOut(String reason) {
        rows.forEach(row -> row.leaveOut(reason));
    }

    public static int levels(List<Standard> standards) {
        return injectionsByLevel(standards).size();
    }

    public static Map<Double, Integer> injectionsByLevel(List<Standard> standards) {
        Map<Double, Integer> counts = new TreeMap<>();
        for (Standard standard : standards) {
            counts.merge(standard.nominal(), standard.rows.size(), Integer::sum);
        }
        return counts;
    }

    public static List<Standard> aboveZero(List<Standard> standards) {
        return standards.stream().filter(standard -> standard.x() > 0).toList();
    }
}
