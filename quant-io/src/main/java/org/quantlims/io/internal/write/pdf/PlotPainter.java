package org.quantlims.io.internal.write.pdf;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.util.Matrix;
import org.quantlims.io.internal.write.html.Drawing;
import org.quantlims.io.internal.write.html.PlotStyle;

/** Paints a plot as vectors and text, in the colours that {@code figures.css} gives it in HTML. */
final class PlotPainter {
    /** Points for each of the plot's units, so that two curves' plots fill the width of a page. */
    private static final float SCALE = 0.75f;

    private static final float TITLE = 14;
    private static final float KEY_LINE = 10.5f;
    private static final int AXES = 0x6d7683;
    private static final int NONE = -1;
    private static final Pen LABEL = Pen.SMALL.in(Pen.INK);

    private final Pages pages;
    private final Drawing plot;
    private final float left;
    private final float top;

    private record Paint(int fill, int stroke, float width) {}

    private PlotPainter(Pages pages, Drawing plot, float left) {
        this.pages = pages;
        this.plot = plot;
        this.left = left;
        this.top = pages.y() - TITLE;
    }

    static float width(Drawing plot) {
        return SCALE * plot.width();
    }

    /** Returns the room that plots need side by side, with keys of up to three lines. */
    static float height(List<Drawing> plots) {
        return TITLE + SCALE * plots.stream().mapToInt(Drawing::height).max().orElse(0) + 3 * KEY_LINE;
    }

    /** Paints plots side by side at the top of the empty room, and returns the height that they took. */
    static float paint(Pages pages, List<Drawing> plots) throws IOException {
        float left = Pages.LEFT;
        float bottom = pages.y();
        for (Drawing plot : plots) {
            PlotPainter painter = new PlotPainter(pages, plot, left);
            painter.paths();
            painter.labels();
            bottom = Math.min(bottom, painter.key());
            left += width(plot);
        }
        return pages.y() - bottom;
    }

    private void paths() throws IOException {
        PDPageContentStream stream = pages.stream();
        Drawing.Frame frame = plot.frame();
        enter(left, top);
        stream.addRect(frame.left(), frame.top(), frame.width(), frame.height());
        stream.clip();
        for (Map.Entry<PlotStyle, String> path : plot.paths().entrySet()) {
            path(path.getKey(), path.getValue());
        }
        stream.restoreGraphicsState();
        enter(left, top);
        pages.colours(AXES, AXES);
        stream.setLineWidth(0.8f);
        stream.addRect(frame.left(), frame.top(), frame.width(), frame.height());
        stream.stroke();
        stream.restoreGraphicsState();
    }

    /** Takes on the plot's units, which count downwards from this corner. */
    private void enter(float x, float y) throws IOException {
        pages.stream().saveGraphicsState();
        pages.stream().transform(new Matrix(SCALE, 0, 0, -SCALE, x, y));
    }

    private void path(PlotStyle style, String data) throws IOException {
        PDPageContentStream stream = pages.stream();
        Paint paint = paintOf(style);
        pages.colours(paint.fill(), paint.stroke());
        stream.setLineWidth(paint.width());
        stream.setLineDashPattern(
                switch (style) {
                    case DASHED -> new float[] {5, 3};
                    case DOTTED -> new float[] {1.5f, 2.5f};
                    default -> new float[0];
                },
                0);
        SvgPath.trace(data, stream);
        if (paint.fill() == NONE) {
            stream.stroke();
        } else if (paint.stroke() == NONE) {
            stream.fill();
        } else {
            stream.fillAndStroke();
        }
    }

    private static Paint paintOf(PlotStyle style) {
        return switch (style) {
            case GRID -> new Paint(NONE, 0xe3e7eb, 0.7f);
            case ZERO -> new Paint(NONE, AXES, 0.8f);
            case BAND, BAR -> new Paint(0xd1dce5, NONE, 1);
            case FIT, DASHED, TICK -> new Paint(NONE, Pen.ACCENT, 1.3f);
            case CHOSEN -> new Paint(NONE, Pen.ACCENT, 3);
            case DOT -> new Paint(Pen.INK, NONE, 1);
            case DIAMOND -> new Paint(0xffffff, Pen.INK, 1.3f);
            case CROSS -> new Paint(NONE, Pen.FAILED, 2);
            case SQUARE -> new Paint(Pen.FAILED, NONE, 1);
            default -> new Paint(NONE, Pen.INK, 1.3f);
        };
    }

    private void labels() throws IOException {
        pages.text(plot.title(), left, top + 2, Pen.HEADING);
        for (Drawing.Text label : plot.labels()) {
            label(label);
        }
        Drawing.Frame frame = plot.frame();
        label(new Drawing.Text(plot.acrossTitle(), frame.left() + frame.width() / 2f, plot.height() - 8f, 0.5f));
        float start = top - SCALE * (frame.top() + frame.height() / 2f) - textWidth(plot.upTitle()) / 2;
        pages.text(plot.upTitle(), new Matrix(0, 1, -1, 0, left + SCALE * 12, start), LABEL);
    }

    private void label(Drawing.Text label) throws IOException {
        float x = left + SCALE * label.x() - label.anchor() * textWidth(label.text());
        pages.text(label.text(), x, top - SCALE * label.y(), LABEL);
    }

    /** Returns where the key ends. */
    private float key() throws IOException {
        float x = left;
        float y = top - SCALE * plot.height();
        for (Map.Entry<PlotStyle, String> entry : plot.key().entrySet()) {
            float length = SCALE * 26 + textWidth(entry.getValue());
            if (x > left && x + length > left + width(plot)) {
                x = left;
                y -= KEY_LINE;
            }
            enter(x, y);
            path(entry.getKey(), entry.getKey().sample());
            pages.stream().restoreGraphicsState();
            pages.text(entry.getValue(), x + SCALE * 26, y - 8, Pen.SMALL);
            x += length + 6;
        }
        return y - KEY_LINE;
    }

    private float textWidth(String text) {
        return pages.typeface().width(text, LABEL.size());
    }
}
