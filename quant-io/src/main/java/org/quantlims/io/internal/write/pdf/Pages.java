package org.quantlims.io.internal.write.pdf;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.PDPageContentStream.AppendMode;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/** A4 pages that are filled from the top down. Lengths are points, and heights count from the foot of the page. */
final class Pages {
    static final float LEFT = 50;
    static final float WIDTH = 505;
    private static final float TOP = 790;
    private static final float BOTTOM = 52;
    static final float HEIGHT = TOP - BOTTOM;

    private final PDDocument document;
    private final Typeface typeface;
    private PDPageContentStream stream;
    private float y = TOP;

    Pages(PDDocument document) throws IOException {
        this.document = document;
        typeface = new Typeface(document);
        stream = addPage();
    }

    private PDPageContentStream addPage() throws IOException {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        return new PDPageContentStream(document, page);
    }

    Typeface typeface() {
        return typeface;
    }

    PDPageContentStream stream() {
        return stream;
    }

    /** Returns the top of what is still empty. */
    float y() {
        return y;
    }

    void down(float distance) {
        y -= distance;
    }

    float room() {
        return y - BOTTOM;
    }

    /** Turns the page unless this one has so much room, and returns whether it did. */
    boolean need(float height) throws IOException {
        if (height <= room() || y == TOP) {
            return false;
        }
        stream.close();
        stream = addPage();
        y = TOP;
        return true;
    }

    /** Writes a section's title, on a page that has room for so much of what follows. */
    void section(String title, float following) throws IOException {
        down(12);
        need(20 + following);
        paragraph(title, Pen.SECTION);
        rule(LEFT, WIDTH, y - 1, Pen.ACCENT);
        down(4);
    }

    void paragraph(String text, Pen pen) throws IOException {
        for (String line : typeface.wrap(text, pen.size(), WIDTH)) {
            need(pen.leading());
            text(line, LEFT, y - pen.size(), pen);
            down(pen.leading());
        }
    }

    void text(String text, float x, float baseline, Pen pen) throws IOException {
        text(text, Matrix.getTranslateInstance(x, baseline), pen);
    }

    void text(String text, Matrix place, Pen pen) throws IOException {
        if (text.isEmpty()) {
            return;
        }
        colours(pen.colour(), pen.colour());
        // The font has one weight. An outline makes it bold.
        stream.setLineWidth(pen.size() / 30);
        stream.beginText();
        stream.setRenderingMode(pen.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
        stream.setFont(typeface.font(), pen.size());
        stream.setTextMatrix(place);
        stream.showText(typeface.drawable(text));
        stream.endText();
    }

    void rule(float x, float width, float at, int colour) throws IOException {
        shade(x, at + 0.25f, width, 0.5f, colour);
    }

    void shade(float x, float top, float width, float height, int colour) throws IOException {
        colours(colour, colour);
        stream.addRect(x, top - height, width, height);
        stream.fill();
    }

    void colours(int fill, int stroke) throws IOException {
        stream.setNonStrokingColor(share(fill >> 16), share(fill >> 8), share(fill));
        stream.setStrokingColor(share(stroke >> 16), share(stroke >> 8), share(stroke));
    }

    private static float share(int channel) {
        return (channel & 0xff) / 255f;
    }

    /** Ends the last page, and fills the margins of all: a heading and a stamp above, an identifier and a number below. */
    void finish(String heading, String stamp, String identifier, BiFunction<Integer, Integer, String> number)
            throws IOException {
        stream.close();
        int count = 0;
        for (PDPage page : document.getPages()) {
            stream = new PDPageContentStream(document, page, AppendMode.APPEND, true, true);
            count++;
            margin(count == 1 ? "" : heading, stamp, TOP + 16, Pen.SECTION.in(Pen.FAILED));
            rule(LEFT, WIDTH, BOTTOM - 10, Pen.RULE);
            margin(identifier, number.apply(count, document.getNumberOfPages()), BOTTOM - 21, Pen.SMALL);
            stream.close();
        }
    }

    /** The first page has the whole of what is cut short here. */
    private void margin(String left, String right, float baseline, Pen rightPen) throws IOException {
        float taken = typeface.width(right, rightPen.size());
        List<String> lines = typeface.wrap(left, Pen.SMALL.size(), WIDTH - taken - 20);
        text(lines.get(0) + (lines.size() > 1 ? "…" : ""), LEFT, baseline, Pen.SMALL);
        text(right, LEFT + WIDTH - taken, baseline, rightPen);
    }
}
