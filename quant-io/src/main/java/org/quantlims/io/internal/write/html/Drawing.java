package org.quantlims.io.internal.write.html;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.io.internal.write.words.Words;

/**
 * One of the report's plots, for a writer that paints it itself. Lengths are the SVG picture's, from its top left.
 *
 * @param frame the area inside the axes, which clips the paths
 * @param paths SVG path data, in the order of painting
 * @param key the meaning of each style
 */
public record Drawing(
        String title,
        int width,
        int height,
        Frame frame,
        String acrossTitle,
        String upTitle,
        Map<PlotStyle, String> paths,
        List<Text> labels,
        Map<PlotStyle, String> key) {
    /** A rectangle. */
    public record Frame(int left, int top, int width, int height) {}

    /** A text, of whose width this share lies to the left of x. */
    public record Text(String text, float x, float y, float anchor) {}

    /** Returns a curve and its back-calculated errors, each if it has points. */
    public static List<Drawing> of(Calibration curve, double confidence, Words words) {
        return new CurvePlots(curve, confidence, words)
                .curveAndErrors(List.of()).stream().map(Drawing::of).toList();
    }

    /** Returns the line of an addition series. */
    public static Drawing of(Result result, Addition addition, double confidence, Words words) {
        return of(new SeriesPlots(result, addition, confidence, words).line());
    }

    private static Drawing of(Plot plot) {
        Map<PlotStyle, String> paths = new EnumMap<>(PlotStyle.class);
        plot.paths.forEach((style, path) -> paths.put(style, path.toString()));
        return new Drawing(
                plot.title,
                plot.width,
                plot.height,
                new Frame(plot.left(), plot.top(), plot.innerWidth(), plot.innerHeight()),
                plot.x.title(),
                plot.y.title(),
                Collections.unmodifiableMap(paths),
                plot.labels.stream().map(Drawing::text).toList(),
                Collections.unmodifiableMap(plot.key));
    }

    private static Text text(Plot.Label label) {
        float anchor = switch (label.anchor()) {
            case "start" -> 0;
            case "end" -> 1;
            default -> 0.5f;
        };
        return new Text(label.text(), Float.parseFloat(label.x()), Float.parseFloat(label.y()), anchor);
    }
}
