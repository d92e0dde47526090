package org.quantlims.io.internal.write.html;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Trend;
import org.quantlims.io.internal.write.words.Words;

/** A figure along the sequence, between its limits. */
final class TrendPlot {
    private static final int HEIGHT = 170;

    private TrendPlot() {}

    static Plot of(Trend trend, int injections, Words words) {
        Interval limits = trend.limits();
        String kind = trend.kind().name().toLowerCase(Locale.ROOT);
        // What lies far off would squeeze the rest into a line, so it is drawn at the edge.
        double width = limits.high() - limits.low();
        DoubleUnaryOperator held = value -> Math.max(limits.low() - width, Math.min(limits.high() + width, value));
        Axis along = Axis.between(words.say("trend.injection"), 0, Math.max(7, injections + 1.0));
        Plot plot = new Plot(
                words.say("trend.title." + kind),
                Plot.HALF,
                HEIGHT,
                along,
                Axis.linear(
                        words.say("trend.axis." + kind),
                        DoubleStream.concat(
                                DoubleStream.of(limits.low() - width / 10, limits.high() + width / 10),
                                trend.spots().stream()
                                        .mapToDouble(Trend.Spot::value)
                                        .map(held))),
                words.figures());
        plot.segment(PlotStyle.DASHED, along.low(), limits.low(), along.high(), limits.low());
        plot.segment(PlotStyle.DASHED, along.low(), limits.high(), along.high(), limits.high());
        for (Trend.Spot spot : trend.spots()) {
            double drawn = held.applyAsDouble(spot.value());
            boolean known = spot.role() == Role.STANDARD || spot.role() == Role.QC;
            PlotStyle style = (spot.value() < limits.low() || spot.value() > limits.high())
                    ? PlotStyle.CROSS
                    : known ? PlotStyle.DIAMOND : PlotStyle.DOT;
            plot.symbol(drawn == spot.value() ? style : PlotStyle.SQUARE, spot.injection(), drawn);
        }
        plot.explain(PlotStyle.DOT, words.say("trend.sample"));
        plot.explain(PlotStyle.DIAMOND, words.say(trend.kind() == Trend.Kind.QC ? "plot.qc" : "trend.known"));
        plot.explain(PlotStyle.CROSS, words.say("trend.outside"));
        plot.explain(PlotStyle.SQUARE, words.say("plot.offScale"));
        plot.explain(PlotStyle.DASHED, words.say("trend.limits", limits.low(), limits.high()));
        return plot;
    }
}
