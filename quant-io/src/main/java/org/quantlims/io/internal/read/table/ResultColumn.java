package org.quantlims.io.internal.read.table;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.io.internal.read.kit.HeaderText;

/**
 * Recognises a data system's results where nominal values were expected. Measured responses scatter about their curve;
 * results were read from it, and so lie on it to their last digit.
 */
final class ResultColumn {
    private static final int FEWEST = 5;
    private static final double CLOSE = 3e-4;
    private static final int DIGITS = 4;
    private static final double MOST = 0.8;

    private ResultColumn() {}

    /** Returns whether a heading leaves it open. Quant's own {@code conc} does not, nor does "nominal". */
    static boolean mayHead(String heading) {
        return !heading.matches("conc(?:[ (\\[,].*)?")
                && !HeaderText.key(heading).matches(".*(?:nominal|std|standard|expected|номинал|стандарт).*");
    }

    /** Returns whether the standards of any analyte have results for their concentrations. */
    static boolean isIn(List<Peak> peaks) {
        Map<String, NavigableMap<Double, Double>> curves = new HashMap<>();
        for (Peak peak : peaks) {
            Double response = peak.area() == null ? peak.height() : peak.area();
            Double conc = peak.conc();
            if (peak.role() == Role.STANDARD && response != null && conc != null && conc > 0) {
                double internal = Objects.requireNonNullElse(peak.isArea(), 1.0);
                curves.computeIfAbsent(String.valueOf(peak.analyte()), any -> new TreeMap<>())
                        .put(conc, response / internal);
            }
        }
        return curves.values().stream().anyMatch(ResultColumn::wereReadFromACurve);
    }

    /** Lays a parabola through the lowest, the middle and the highest point, and counts the others that are on it. */
    private static boolean wereReadFromACurve(NavigableMap<Double, Double> responses) {
        if (responses.size() < FEWEST) {
            return false;
        }
        List<Map.Entry<Double, Double>> points = List.copyOf(responses.entrySet());
        Map.Entry<Double, Double> low = points.get(0);
        Map.Entry<Double, Double> middle = points.get(points.size() / 2);
        Map.Entry<Double, Double> high = points.get(points.size() - 1);
        double slope = slope(low, middle);
        double bend = (slope(middle, high) - slope) / (high.getKey() - low.getKey());
        long on = points.stream()
                .filter(point -> {
                    double x = point.getKey();
                    double y = low.getValue() + (x - low.getKey()) * (slope + bend * (x - middle.getKey()));
                    return Math.abs(y - point.getValue()) <= CLOSE * Math.abs(slope) * Math.max(x, middle.getKey());
                })
                .count();
        long unround = points.stream()
                .filter(point ->
                        BigDecimal.valueOf(point.getKey()).stripTrailingZeros().precision() >= DIGITS)
                .count();
        return on - 3 >= MOST * (points.size() - 3) && unround >= MOST * points.size();
    }

    private static double slope(Map.Entry<Double, Double> from, Map.Entry<Double, Double> to) {
        return (to.getValue() - from.getValue()) / (to.getKey() - from.getKey());
    }
}
