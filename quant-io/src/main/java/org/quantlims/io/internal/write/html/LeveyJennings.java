package org.quantlims.io.internal.write.html;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.io.internal.write.words.Words;

/** The Levey–Jennings chart of a QC level: each value over its run's number, with the mean, ±2 SD and ±3 SD of all. */
final class LeveyJennings {
    private static final int HEIGHT = 200;
    private static final int MOST_RUNS_AT_HALF_WIDTH = 20;
    /** The share of a run's width over which its values are spread, in their order. */
    private static final double SPREAD = 0.6;

    private LeveyJennings() {}

    /** Draws a group of two values or more. The map gives each run's number by its name. */
    static Plot of(QcGroup group, @Nullable String unit, Map<String, Integer> numbers, Words words) {
        double mean = requireNonNull(group.mean());
        double sd = requireNonNull(group.sd());
        Axis even = Axis.between(words.say("validation.run"), 0.5, numbers.size() + 0.5);
        Axis runs = new Axis(
                even.title(),
                even.low(),
                even.high(),
                false,
                even.ticks().stream()
                        .map(BigDecimal::stripTrailingZeros)
                        .filter(tick -> tick.scale() <= 0)
                        .toList());
        DoubleStream found = group.runs().stream()
                .flatMap(run -> run.values().stream())
                .map(QcGroup.Value::found)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue);
        String level = (group.experiment() == null ? "" : group.experiment() + ", ")
                + words.figures().given(group.nominal());
        Plot plot = new Plot(
                words.say("validation.chart", level),
                numbers.size() > MOST_RUNS_AT_HALF_WIDTH ? Plot.WIDE : Plot.HALF,
                HEIGHT,
                runs,
                Axis.linear(
                        words.inUnit("check.found", unit),
                        DoubleStream.concat(found, DoubleStream.of(mean - 3 * sd, mean + 3 * sd))),
                words.figures());
        plot.segment(PlotStyle.FIT, runs.low(), mean, runs.high(), mean);
        for (int k : new int[] {-3, -2, 2, 3}) {
            plot.segment(
                    Math.abs(k) == 2 ? PlotStyle.DOTTED : PlotStyle.DASHED,
                    runs.low(),
                    mean + k * sd,
                    runs.high(),
                    mean + k * sd);
        }
        group.runs().forEach(run -> draw(plot, run.values(), requireNonNull(numbers.get(run.name()))));
        plot.explain(PlotStyle.FIT, words.say("validation.chart.mean"));
        plot.explain(PlotStyle.DOTTED, "±2 " + words.say("sd"));
        plot.explain(PlotStyle.DASHED, "±3 " + words.say("sd"));
        plot.explain(
                PlotStyle.SQUARE,
                words.say("validation.chart.failed", words.figures().given(group.tolerance())));
        plot.explain(PlotStyle.CROSS, words.say("validation.chart.rule"));
        return plot;
    }

    private static void draw(Plot plot, List<QcGroup.Value> values, int run) {
        for (int i = 0; i < values.size(); i++) {
            QcGroup.Value value = values.get(i);
            Double found = value.found();
            if (found != null) {
                double at = run + SPREAD * ((i + 0.5) / values.size() - 0.5);
                plot.symbol(value.passed() ? PlotStyle.DOT : PlotStyle.SQUARE, at, found);
                if (!value.westgard().isEmpty()) {
                    plot.symbol(PlotStyle.CROSS, at, found);
                }
            }
        }
    }
}
