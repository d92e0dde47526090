package org.quantlims.io.internal.write.html;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.validation.ControlChart;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.io.internal.write.words.Words;

/** A Levey–Jennings chart: each value over its run's number, with a mean, ±2 SD and ±3 SD. */
final class LeveyJennings {
    private static final int HEIGHT = 200;
    private static final int MOST_RUNS_AT_HALF_WIDTH = 20;

    /** The share of a run's width over which its values are spread, in their order. */
    private static final double SPREAD = 0.6;

    private final Map<String, Integer> numbers;
    private final Words words;

    /** The limits that hold between two places on the axis of runs. */
    private record Stretch(double from, double to, double mean, double sd) {}

    private record Spot(String run, @Nullable Double found, boolean passed, boolean breaksRule) {}

    /** The map gives each run's number by its name. */
    LeveyJennings(Map<String, Integer> numbers, Words words) {
        this.numbers = numbers;
        this.words = words;
    }

    /** Draws a control against its assigned limits. */
    Plot of(ControlChart control) {
        return plot(
                control.name() + (control.lot() == null ? "" : ", " + control.lot()),
                control.unit(),
                List.of(new Stretch(0.5, numbers.size() + 0.5, control.mean(), control.sd())),
                "controls.mean",
                control.values().stream()
                        .map(value -> new Spot(
                                value.run(),
                                value.found(),
                                true,
                                !value.westgard().isEmpty()))
                        .toList());
    }

    /** Draws a group of two values or more: against the runs before each, or with too few runs against all values. */
    Plot of(QcGroup group, @Nullable String unit) {
        List<Stretch> limits = new ArrayList<>();
        double from = 0.5;
        for (QcGroup.InRun run : group.runs()) {
            QcGroup.Baseline baseline = run.baseline();
            if (baseline != null) {
                double to = number(run.name()) + 0.5;
                limits.add(new Stretch(from, to, baseline.mean(), baseline.sd()));
                from = to;
            }
        }
        String mean = limits.isEmpty() ? "validation.chart.mean" : "validation.chart.earlier";
        if (limits.isEmpty()) {
            limits.add(
                    new Stretch(from, numbers.size() + 0.5, requireNonNull(group.mean()), requireNonNull(group.sd())));
        }
        Plot plot = plot(
                (group.experiment() == null ? "" : group.experiment() + ", ")
                        + words.figures().given(group.nominal()),
                unit,
                limits,
                mean,
                group.runs().stream()
                        .flatMap(run -> run.values().stream()
                                .map(value -> new Spot(
                                        run.name(),
                                        value.found(),
                                        value.passed(),
                                        !value.westgard().isEmpty())))
                        .toList());
        plot.explain(
                PlotStyle.SQUARE,
                words.say("validation.chart.failed", words.figures().given(group.tolerance())));
        return plot;
    }

    private Plot plot(String level, @Nullable String unit, List<Stretch> limits, String meanKey, List<Spot> spots) {
        DoubleStream shown = DoubleStream.concat(
                spots.stream().map(Spot::found).filter(Objects::nonNull).mapToDouble(Double::doubleValue),
                limits.stream()
                        .flatMapToDouble(each -> DoubleStream.of(each.mean - 3 * each.sd, each.mean + 3 * each.sd)));
        Plot plot = new Plot(
                words.say("validation.chart", level),
                numbers.size() > MOST_RUNS_AT_HALF_WIDTH ? Plot.WIDE : Plot.HALF,
                HEIGHT,
                runs(),
                Axis.linear(words.inUnit("check.found", unit), shown),
                words.figures());
        for (Stretch each : limits) {
            plot.segment(PlotStyle.FIT, each.from, each.mean, each.to, each.mean);
            for (int k : new int[] {-3, -2, 2, 3}) {
                double limit = each.mean + k * each.sd;
                plot.segment(Math.abs(k) == 2 ? PlotStyle.DOTTED : PlotStyle.DASHED, each.from, limit, each.to, limit);
            }
        }
        spots.stream()
                .collect(Collectors.groupingBy(Spot::run, LinkedHashMap::new, Collectors.toList()))
                .forEach((run, own) -> draw(plot, own, number(run)));
        plot.explain(PlotStyle.FIT, words.say(meanKey));
        plot.explain(PlotStyle.DOTTED, "±2 " + words.say("sd"));
        plot.explain(PlotStyle.DASHED, "±3 " + words.say("sd"));
        plot.explain(PlotStyle.CROSS, words.say("validation.chart.rule"));
        return plot;
    }

    private Axis runs() {
        Axis even = Axis.between(words.say("validation.run"), 0.5, numbers.size() + 0.5);
        return new Axis(
                even.title(),
                even.low(),
                even.high(),
                false,
                even.ticks().stream()
                        .map(BigDecimal::stripTrailingZeros)
                        .filter(tick -> tick.scale() <= 0)
                        .toList());
    }

    private int number(String run) {
        return requireNonNull(numbers.get(run));
    }

    private static void draw(Plot plot, List<Spot> spots, int run) {
        for (int i = 0; i < spots.size(); i++) {
            Spot spot = spots.get(i);
            if (spot.found != null) {
                double at = run + SPREAD * ((i + 0.5) / spots.size() - 0.5);
                plot.symbol(spot.passed ? PlotStyle.DOT : PlotStyle.SQUARE, at, spot.found);
                if (spot.breaksRule) {
                    plot.symbol(PlotStyle.CROSS, at, spot.found);
                }
            }
        }
    }
}
