package org.quantlims.io.internal.write.html;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Band;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Point;
import org.quantlims.io.internal.write.words.Words;

/** The plots of a calibration. */
final class CurvePlots {
    private static final int HEIGHT = 230;
    private static final double TOLERANCE = 15;
    private static final double LARGEST_ERROR = 60;
    private static final double WIDE_RANGE = 30;
    private static final int MOST_PROFILES = 4;

    /** An RSD in per cent that only the rounding of an exact fit gives. */
    private static final double NO_SCATTER = 1e-6;

    private final Calibration calibration;
    private final String level;
    private final Words words;
    private final String concentration;
    /** The title of the axis of nominal values. */
    private final String nominal;

    CurvePlots(Calibration calibration, double confidence, Words words) {
        this.calibration = calibration;
        this.level = words.figures().level(confidence);
        this.words = words;
        this.concentration = words.inUnit("estimates", calibration.unit());
        this.nominal =
                calibration.endogenous() == null ? concentration : words.inUnit("plot.spike", calibration.unit());
    }

    /** Returns the curve and its back-calculated errors, each if it has points. The standards are drawn even with no curve, to show why. Each sample's concentration is a tick on the axis. */
    List<Plot> curveAndErrors(List<Double> samples) {
        List<Spot> responses = spots(Calibration.Check::response);
        List<Spot> errors = spots(Calibration.Check::error);
        List<Plot> plots = new ArrayList<>();
        if (!responses.isEmpty()) {
            plots.add(curve(responses, samples));
        }
        if (!errors.isEmpty()) {
            plots.add(errors(errors));
        }
        return plots;
    }

    private List<Spot> spots(Function<Calibration.Check, @Nullable Double> ordinate) {
        List<Spot> spots = new ArrayList<>();
        // A diluted QC is drawn where it was measured.
        BiConsumer<PlotStyle, Calibration.Check> add = (style, check) -> {
            Double y = ordinate.apply(check);
            if (y != null) {
                spots.add(new Spot(style, check.nominal() / (style == PlotStyle.DIAMOND ? check.dilution() : 1), y));
            }
        };
        boolean fitted = calibration.curve() != null;
        calibration
                .standards()
                .forEach(check -> add.accept(check.used() || !fitted ? PlotStyle.DOT : PlotStyle.CROSS, check));
        calibration.qcs().forEach(qcs -> qcs.injections().forEach(check -> add.accept(PlotStyle.DIAMOND, check)));
        return spots;
    }

    private Plot curve(List<Spot> spots, List<Double> samples) {
        Curve curve = calibration.curve();
        List<Band> band = curve == null ? List.of() : curve.detail().band();
        DoubleStream.Builder xs = DoubleStream.builder().add(0);
        DoubleStream.Builder ys = DoubleStream.builder().add(0);
        spots.forEach(spot -> xs.add(spot.x()));
        spots.forEach(spot -> ys.add(spot.y()));
        band.forEach(point -> ys.add(point.y()));
        if (calibration.model().equals("single-level")) {
            band.forEach(point -> xs.add(point.x()));
        }
        Plot plot = new Plot(
                words.say("plot.curve"),
                Plot.HALF,
                HEIGHT,
                Axis.linear(nominal, xs.build()),
                Axis.linear(words.say(calibration.internalStandard() ? "plot.ratio" : "response"), ys.build()),
                words.figures());
        plot.band(band);
        plot.line(
                PlotStyle.FIT,
                band.stream()
                        .map(point -> new Point(point.x(), point.y(), false))
                        .toList());
        spots.forEach(spot -> plot.symbol(spot.style(), spot.x(), spot.y()));
        samples.forEach(at ->
                plot.symbol(PlotStyle.TICK, Math.max(plot.x.low(), Math.min(plot.x.high(), at)), plot.y.low()));
        explainSpots(plot);
        plot.explain(PlotStyle.TICK, words.say("plot.sample"));
        plot.explain(PlotStyle.FIT, words.say("plot.fit"));
        plot.explain(PlotStyle.BAND, words.say("plot.band", level));
        return plot;
    }

    private Plot errors(List<Spot> spots) {
        double worst =
                spots.stream().mapToDouble(spot -> Math.abs(spot.y())).max().orElse(0);
        double reach = Math.max(TOLERANCE + 7, Math.min(LARGEST_ERROR, worst));
        Axis levels = axis(nominal, spots.stream().mapToDouble(Spot::x));
        Plot plot = new Plot(
                words.say("plot.errors"),
                Plot.HALF,
                HEIGHT,
                levels,
                Axis.between(words.inUnit("check.error", "%"), -1.12 * reach, 1.12 * reach),
                words.figures());
        plot.segment(PlotStyle.DASHED, levels.low(), TOLERANCE, levels.high(), TOLERANCE);
        plot.segment(PlotStyle.DASHED, levels.low(), -TOLERANCE, levels.high(), -TOLERANCE);
        for (Spot spot : spots) {
            if (Math.abs(spot.y()) <= reach) {
                plot.symbol(spot.style(), spot.x(), spot.y());
            } else {
                plot.symbol(PlotStyle.SQUARE, spot.x(), Math.copySign(1.05 * reach, spot.y()));
            }
        }
        explainSpots(plot);
        plot.explain(PlotStyle.SQUARE, words.say("plot.offScale"));
        plot.explain(PlotStyle.DASHED, words.say("plot.tolerance"));
        return plot;
    }

    private void explainSpots(Plot plot) {
        plot.explain(PlotStyle.DOT, words.say("plot.standard"));
        plot.explain(PlotStyle.CROSS, words.say("plot.leftOut"));
        plot.explain(PlotStyle.DIAMOND, words.say("plot.qc"));
    }

    /** Returns a scale for positive concentrations, of ratios if an even one would crowd the low ones. */
    private Axis axis(String title, DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        return range.getMin() > 0 && range.getMax() > WIDE_RANGE * range.getMin()
                ? Axis.logarithmic(words.say("plot.logarithmic", title), range.getMin(), range.getMax())
                : Axis.linear(title, DoubleStream.of(0, range.getMin(), range.getMax()));
    }

    /** Returns Epshtein's RSD against concentration with the limits marked: a plot for each number of replicates. */
    List<Plot> precision() {
        Curve curve = calibration.curve();
        Limits limits = calibration.limits();
        if (curve == null || limits == null) {
            return List.of();
        }
        Map<Integer, List<Limits.Rsd>> byReplicates = limits.rsd().stream()
                .collect(Collectors.groupingBy(Limits.Rsd::replicates, TreeMap::new, Collectors.toList()));
        List<Plot> plots = new ArrayList<>();
        byReplicates.forEach((replicates, required) -> {
            List<Point> profile = curve.detail().precisionProfile(replicates);
            if (plots.size() < MOST_PROFILES && profile.stream().anyMatch(point -> point.y() > NO_SCATTER)) {
                plots.add(profile(profile, required, byReplicates.size() == 1 ? Plot.WIDE : Plot.HALF));
            }
        });
        return plots;
    }

    private Plot profile(List<Point> profile, List<Limits.Rsd> required, int width) {
        double ceiling = required.stream()
                .mapToDouble(each -> 3 * Math.max(each.rsd(), each.bestRsd()))
                .max()
                .orElseThrow();
        DoubleStream.Builder xs = DoubleStream.builder();
        for (int i = 0; i < profile.size(); i++) {
            if (profile.get(Math.min(i + 1, profile.size() - 1)).y() <= ceiling || i == profile.size() - 1) {
                xs.add(profile.get(i).x());
            }
        }
        required.stream().map(Limits.Rsd::loq).filter(Objects::nonNull).forEach(xs::add);
        Axis scale = axis(concentration, xs.build());
        Plot plot = new Plot(
                words.say("plot.profile", required.get(0).replicates()),
                width,
                HEIGHT,
                scale,
                Axis.between(words.inUnit("rsd", "%"), 0, ceiling),
                words.figures());
        plot.line(PlotStyle.FIT, profile);
        for (Limits.Rsd each : required) {
            Double loq = each.loq();
            plot.segment(PlotStyle.DOTTED, scale.low(), each.rsd(), loq == null ? scale.high() : loq, each.rsd());
            if (loq != null) {
                plot.segment(PlotStyle.DOTTED, loq, each.rsd(), loq, 0);
                plot.symbol(PlotStyle.DIAMOND, loq, each.rsd());
                plot.label(words.figures().of(loq), loq, each.rsd());
            }
        }
        plot.explain(PlotStyle.FIT, words.say("plot.rsd"));
        plot.explain(PlotStyle.DOTTED, words.say("plot.required"));
        plot.explain(PlotStyle.DIAMOND, words.say("plot.loq"));
        return plot;
    }

    private record Spot(PlotStyle style, double x, double y) {}
}
