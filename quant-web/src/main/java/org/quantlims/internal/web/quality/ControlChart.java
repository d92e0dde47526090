package org.quantlims.internal.web.quality;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.ControlRules;
import org.quantlims.internal.service.policy.ControlValue;
import org.quantlims.internal.service.store.Controls;

/** A Levey–Jennings chart: each value's z in the order of injection, in the coordinates of a picture. */
public record ControlChart(Controls.Chart chart, List<Spot> spots, List<Lot> lots) {
    public static final int WIDTH = 820;
    public static final int HEIGHT = 190;
    public static final int LEFT = 44;

    /** Values beyond this many SD are drawn on the edge. */
    private static final double REACH = 4;

    /** One value, with the rules that it breaks. */
    public record Spot(ControlValue value, int x, int y, List<String> broken) {}

    /**
     * A stretch of one lot with one set of limits.
     *
     * @param observedSd null for a single value
     */
    public record Lot(
            ControlValue first,
            int x,
            int count,
            double observedMean,
            @Nullable Double observedSd) {}

    static ControlChart of(Controls.Chart chart, List<ControlValue> values, int most) {
        int first = Math.max(0, values.size() - most);
        double step = Math.min(40, (WIDTH - LEFT - 20.0) / Math.max(1, values.size() - first));
        List<Spot> spots = IntStream.range(first, values.size())
                .mapToObj(place -> new Spot(
                        values.get(place),
                        (int) (LEFT + (place - first + 0.7) * step),
                        y(values.get(place).z()),
                        ControlRules.brokenBy(values, place)))
                .toList();
        List<Lot> lots = spots.stream()
                .collect(Collectors.groupingBy(
                        spot -> List.of(
                                spot.value().lot(),
                                spot.value().mean(),
                                spot.value().sd()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(own -> lot(own, step))
                .toList();
        return new ControlChart(chart, spots, lots);
    }

    private static Lot lot(List<Spot> spots, double step) {
        double[] found =
                spots.stream().mapToDouble(spot -> spot.value().found()).toArray();
        return new Lot(
                spots.get(0).value(),
                (int) (spots.get(0).x() - step / 2),
                found.length,
                StatUtils.mean(found),
                found.length < 2 ? null : Math.sqrt(StatUtils.variance(found)));
    }

    public static int y(double z) {
        return (int) Math.round(100 - 20 * Math.max(-REACH, Math.min(REACH, z)));
    }

    public String line() {
        return spots.stream().map(spot -> spot.x() + "," + spot.y()).collect(Collectors.joining(" "));
    }

    /** Returns the values that break a rule, newest first. */
    public List<Spot> broken() {
        return IntStream.range(0, spots.size())
                .mapToObj(back -> spots.get(spots.size() - 1 - back))
                .filter(spot -> !spot.broken().isEmpty())
                .toList();
    }

    public static String when(Spot spot) {
        return spot.value().time().substring(0, 16).replace('T', ' ');
    }
}
