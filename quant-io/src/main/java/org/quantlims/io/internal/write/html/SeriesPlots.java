package org.quantlims.io.internal.write.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Band;
import org.quantlims.api.result.Distribution;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Point;
import org.quantlims.api.result.Result;
import org.quantlims.io.internal.write.report.Overview;
import org.quantlims.io.internal.write.words.Words;

/** The plots of a standard-addition series. */
final class SeriesPlots {
    private static final int HEIGHT = 220;

    private final Result result;
    private final Addition addition;
    private final String level;
    private final Words words;

    SeriesPlots(Result result, Addition addition, double confidence, Words words) {
        this.result = result;
        this.addition = addition;
        this.level = words.figures().level(confidence);
        this.words = words;
    }

    /** Returns the injections, and their line extrapolated to the axis, which it meets at minus the concentration. */
    Plot line() {
        List<Point> injections = addition.detail().injections();
        List<Band> line = addition.detail().line();
        Interval interval = addition.regression().interval();
        Interval crossing = interval == null ? null : new Interval(-interval.high(), -interval.low());
        DoubleStream.Builder xs = DoubleStream.builder().add(0);
        DoubleStream.Builder ys = DoubleStream.builder().add(0);
        injections.forEach(point -> xs.add(point.x()));
        injections.forEach(point -> ys.add(point.y()));
        line.forEach(point -> xs.add(point.x()));
        line.forEach(point -> ys.add(point.y()));
        if (crossing != null) {
            xs.add(crossing.low()).add(crossing.high());
        }
        List<Point> ofCurve = curveSlope(line, injections.get(0).x());
        ofCurve.forEach(point -> ys.add(point.y()));
        Plot plot = new Plot(
                words.say("plot.line"),
                Plot.WIDE,
                HEIGHT + 20,
                Axis.linear(words.inUnit("plot.added", Overview.measuredUnit(result)), xs.build()),
                Axis.linear(words.say("response"), ys.build()),
                words.figures());
        if (addition.regression().sd() != null) {
            plot.band(line);
        }
        fit(plot, line, injections.get(0).x());
        plot.line(PlotStyle.DOTTED, ofCurve);
        injections.forEach(
                point -> plot.symbol(point.marked() ? PlotStyle.CROSS : PlotStyle.DOT, point.x(), point.y()));
        plot.symbol(PlotStyle.DIAMOND, -addition.regression().value(), 0);
        if (crossing != null) {
            plot.span(PlotStyle.SPAN, crossing, 0);
        }
        plot.explain(PlotStyle.DOT, words.say("plot.injection"));
        plot.explain(PlotStyle.CROSS, words.say("plot.suspect"));
        plot.explain(PlotStyle.FIT, words.say("plot.fit"));
        plot.explain(PlotStyle.DASHED, words.say("plot.extrapolation"));
        plot.explain(PlotStyle.DOTTED, words.say("plot.curveSlope"));
        plot.explain(PlotStyle.BAND, words.say("plot.band", level));
        plot.explain(PlotStyle.DIAMOND, words.say("plot.crossing"));
        plot.explain(PlotStyle.SPAN, words.say("plot.crossing.interval", level));
        return plot;
    }

    /** Returns the line that the series would follow from its first addition on, if it rose as the standards do. */
    private List<Point> curveSlope(List<Band> line, double firstAddition) {
        Addition.Parallelism parallelism = addition.parallelism();
        if (parallelism == null || line.size() < 2) {
            return List.of();
        }
        Band end = line.get(line.size() - 1);
        double rise = (end.y() - line.get(0).y())
                * (end.x() - firstAddition)
                / (end.x() - line.get(0).x());
        return List.of(
                new Point(firstAddition, end.y() - rise, false),
                new Point(end.x(), end.y() - rise + rise / parallelism.value(), false));
    }

    /** Draws the line solid where it was measured and dashed before that. */
    private static void fit(Plot plot, List<Band> line, double firstAddition) {
        if (line.size() < 2) {
            return;
        }
        Band start = line.get(0);
        Band end = line.get(line.size() - 1);
        double joint = Math.max(start.x(), firstAddition);
        double height = start.y() + (end.y() - start.y()) * (joint - start.x()) / (end.x() - start.x());
        plot.segment(PlotStyle.FIT, joint, height, end.x(), end.y());
        if (joint > start.x()) {
            plot.segment(PlotStyle.DASHED, start.x(), start.y(), joint, height);
        }
    }

    /** Returns the distribution of the pair values and the estimates' intervals, each if the series has it. */
    List<Plot> distributionAndIntervals() {
        List<Plot> plots = new ArrayList<>();
        Distribution distribution = addition.detail().pairDistribution();
        if (distribution != null) {
            plots.add(distribution.classes().isEmpty() ? steps(distribution) : classes(distribution.classes()));
        }
        if (addition.propagated().interval() != null) {
            plots.add(intervals());
        }
        return plots;
    }

    private Plot steps(Distribution distribution) {
        Axis values = Axis.linear(
                words.inUnit("plot.pairValue", Overview.measuredUnit(result)),
                Stream.concat(distribution.steps().stream(), distribution.normal().stream())
                        .mapToDouble(Point::x));
        Plot plot = new Plot(
                words.say("plot.steps"),
                Plot.HALF,
                HEIGHT,
                values,
                Axis.linear(words.say("plot.cumulative"), DoubleStream.of(0, 1)),
                words.figures());
        List<Point> stairs = new ArrayList<>(List.of(new Point(values.low(), 0, false)));
        for (Point step : distribution.steps()) {
            stairs.add(new Point(step.x(), stairs.get(stairs.size() - 1).y(), false));
            stairs.add(step);
            if (step.marked()) {
                plot.symbol(PlotStyle.CROSS, step.x(), step.y());
            }
        }
        stairs.add(new Point(values.high(), 1, false));
        plot.line(PlotStyle.STEPS, stairs);
        plot.line(PlotStyle.DASHED, distribution.normal());
        plot.explain(PlotStyle.STEPS, words.say("plot.pairValues"));
        plot.explain(PlotStyle.DASHED, words.say("plot.normal"));
        plot.explain(PlotStyle.CROSS, words.say("plot.excluded"));
        return plot;
    }

    /** The classes are equally probable and the outer two are unbounded, so they are drawn by number. */
    private Plot classes(List<Distribution.Bin> classes) {
        double tallest = classes.stream()
                .mapToDouble(bin -> Math.max(bin.observed(), bin.expected()))
                .max()
                .orElse(1);
        Axis numbers = Axis.between(words.say("plot.class"), 0.4, classes.size() + 0.6);
        Plot plot = new Plot(
                words.say("plot.classes"),
                Plot.HALF,
                HEIGHT,
                numbers,
                Axis.between(words.say("plot.count"), 0, 1.1 * tallest),
                words.figures());
        for (int i = 0; i < classes.size(); i++) {
            plot.bar(i + 0.6, 0, i + 1.4, classes.get(i).observed());
        }
        double expected = classes.get(0).expected();
        plot.segment(PlotStyle.DASHED, numbers.low(), expected, numbers.high(), expected);
        plot.explain(PlotStyle.BAR, words.say("plot.pairValues"));
        plot.explain(
                PlotStyle.DASHED,
                words.say(
                        "plot.expected",
                        words.figures().of(classes.get(0).high()),
                        words.figures().of(classes.get(classes.size() - 1).low())));
        return plot;
    }

    private Plot intervals() {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        estimates.put(
                "published",
                new Estimate(
                        addition.pairwise().mean(), null, addition.pairwise().student()));
        estimates.put("pairwise", addition.propagated());
        estimates.put("regression", addition.regression());
        if (addition.quadratic() != null) {
            estimates.put("quadratic", addition.quadratic());
        }
        Axis values = Axis.linear(
                words.inUnit(result.dilution() == 1 ? "estimates" : "plot.inPortion", Overview.measuredUnit(result)),
                estimates.values().stream().flatMapToDouble(SeriesPlots::extent));
        Plot plot = new Plot(
                words.say("plot.intervals", level),
                Plot.HALF,
                HEIGHT,
                values,
                Axis.rows(estimates.size()),
                words.figures());
        int row = 0;
        for (Map.Entry<String, Estimate> each : estimates.entrySet()) {
            boolean reported = result.value() != null && each.getKey().equals(addition.estimator());
            Interval interval = each.getValue().interval();
            if (interval != null) {
                plot.span(reported ? PlotStyle.CHOSEN : PlotStyle.SPAN, interval, row);
            }
            plot.symbol(PlotStyle.DOT, each.getValue().value(), row);
            plot.label(words.say("estimate." + each.getKey()), values.low(), row + 0.08);
            row--;
        }
        plot.explain(PlotStyle.CHOSEN, words.say("plot.reported"));
        plot.explain(PlotStyle.SPAN, words.say("plot.notReported"));
        return plot;
    }

    private static DoubleStream extent(Estimate estimate) {
        Interval interval = estimate.interval();
        return interval == null
                ? DoubleStream.of(estimate.value())
                : DoubleStream.of(estimate.value(), interval.low(), interval.high());
    }
}
