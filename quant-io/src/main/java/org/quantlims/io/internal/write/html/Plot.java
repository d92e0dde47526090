package org.quantlims.io.internal.write.html;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.result.Band;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Point;
import org.quantlims.io.internal.write.words.Figures;

/** A drawing on two axes, as the paths and labels of an SVG picture whose units are about a pixel. */
final class Plot {
    static final int HALF = 335;
    static final int WIDE = 480;

    private static final int TOP = 8;
    private static final int RIGHT = 18;
    private static final int BOTTOM = 38;
    private static final double DIGIT = 6.2;

    final String title;
    final int width;
    final int height;
    final Axis x;
    final Axis y;

    /** What is drawn, each style over those declared before it. */
    final Map<PlotStyle, StringBuilder> paths = new EnumMap<>(PlotStyle.class);

    final List<Label> labels = new ArrayList<>();
    final Map<PlotStyle, String> key = new LinkedHashMap<>();

    private final Set<String> symbols = new HashSet<>();
    private final int left;

    Plot(String title, int width, int height, Axis x, Axis y, Figures figures) {
        this.title = title;
        this.width = width;
        this.height = height;
        this.x = x;
        this.y = y;
        int longest = y.ticks().stream()
                .mapToInt(tick -> y.label(tick).length())
                .max()
                .orElse(0);
        left = longest == 0 ? RIGHT : (int) (28 + DIGIT * longest);
        for (BigDecimal tick : x.ticks()) {
            double at = tick.doubleValue();
            segment(tick.signum() == 0 ? PlotStyle.ZERO : PlotStyle.GRID, at, y.low(), at, y.high());
            labels.add(new Label(
                    number(across(at)), number(height - BOTTOM + 14), "middle", figures.marked(x.label(tick))));
        }
        for (BigDecimal tick : y.ticks()) {
            double at = tick.doubleValue();
            segment(tick.signum() == 0 ? PlotStyle.ZERO : PlotStyle.GRID, x.low(), at, x.high(), at);
            labels.add(new Label(number(left - 5), number(down(at) + 3.5), "end", figures.marked(y.label(tick))));
        }
    }

    int left() {
        return left;
    }

    int top() {
        return TOP;
    }

    int innerWidth() {
        return width - left - RIGHT;
    }

    int innerHeight() {
        return height - TOP - BOTTOM;
    }

    void segment(PlotStyle style, double fromX, double fromY, double toX, double toY) {
        path(style).append('M').append(at(fromX, fromY)).append('L').append(at(toX, toY));
    }

    void line(PlotStyle style, List<Point> points) {
        char command = 'M';
        for (Point point : points) {
            path(style).append(command).append(at(point.x(), point.y()));
            command = 'L';
        }
    }

    /** Shades between the edges of a confidence band. */
    void band(List<Band> band) {
        Deque<Point> outline = new ArrayDeque<>();
        for (Band point : band) {
            outline.addFirst(new Point(point.x(), point.low(), false));
            outline.addLast(new Point(point.x(), point.high(), false));
        }
        line(PlotStyle.BAND, List.copyOf(outline));
    }

    void bar(double fromX, double fromY, double toX, double toY) {
        segment(PlotStyle.BAR, fromX, fromY, fromX, toY);
        path(PlotStyle.BAR)
                .append('L')
                .append(at(toX, toY))
                .append('L')
                .append(at(toX, fromY))
                .append('z');
    }

    /** Draws an interval of x as a line between two ticks. */
    void span(PlotStyle style, Interval interval, double atY) {
        segment(style, interval.low(), atY, interval.high(), atY);
        path(style).append("m0-4v8M").append(at(interval.low(), atY)).append("m0-4v8");
    }

    /** Draws a symbol, unless the same one is on that pixel already: so a plot's size is bounded by its area. */
    void symbol(PlotStyle style, double atX, double atY) {
        if (symbols.add(style + " " + Math.round(across(atX)) + " " + Math.round(down(atY)))) {
            path(style).append('M').append(at(atX, atY)).append(style.path);
        }
    }

    /** Writes above a place, towards the side that has more room. */
    void label(String text, double atX, double atY) {
        boolean rightwards = x.share(atX) < 0.6;
        labels.add(new Label(
                number(across(atX) + (rightwards ? 6 : -6)),
                number(down(atY) - 7),
                rightwards ? "start" : "end",
                text));
    }

    /** Explains a style under the plot, if it has been drawn. */
    void explain(PlotStyle style, String meaning) {
        if (paths.containsKey(style)) {
            key.put(style, meaning);
        }
    }

    private StringBuilder path(PlotStyle style) {
        return paths.computeIfAbsent(style, unused -> new StringBuilder());
    }

    private String at(double atX, double atY) {
        return number(across(atX)) + " " + number(down(atY));
    }

    private double across(double value) {
        return left + bounded(x.share(value)) * innerWidth();
    }

    private double down(double value) {
        return TOP + (1 - bounded(y.share(value))) * innerHeight();
    }

    /** What lies outside the frame is clipped by it; this keeps its coordinates short. */
    private static double bounded(double share) {
        return Math.max(-100, Math.min(100, share));
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 10), 1).toPlainString();
    }

    /** A text, whose anchor is {@code start}, {@code middle} or {@code end}. */
    record Label(String x, String y, String anchor, String text) {}
}
