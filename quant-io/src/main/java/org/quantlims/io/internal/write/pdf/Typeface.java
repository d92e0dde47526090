package org.quantlims.io.internal.write.pdf;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** The font of one document: Liberation Sans, from PDFBox's own jar. The system's fonts are never asked for. */
final class Typeface {
    private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private final PDType0Font font;
    private final CmapLookup glyphs;
    private final float[] advances;
    private final Map<Integer, String> codes = new HashMap<>();

    Typeface(PDDocument document) throws IOException {
        TrueTypeFont file;
        try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FILE))) {
            file = new TTFParser().parse(new RandomAccessReadBuffer(in.readAllBytes()));
        }
        // A search would not find "fi" in a ligature.
        file.setEnableGsub(false);
        glyphs = file.getUnicodeCmapLookup();
        advances = new float[file.getNumberOfGlyphs()];
        for (int glyph = 0; glyph < advances.length; glyph++) {
            advances[glyph] = (float) file.getAdvanceWidth(glyph) / file.getUnitsPerEm();
        }
        font = PDType0Font.load(document, file, true);
    }

    PDType0Font font() {
        return font;
    }

    /** Returns the text with each character that cannot be drawn as its code: 中 becomes {@code <U+4E2D>}. */
    String drawable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(character -> {
            if (canDraw(character)) {
                shown.appendCodePoint(character);
            } else {
                shown.append(codes.computeIfAbsent(character, code -> String.format(Locale.ROOT, "<U+%04X>", code)));
            }
        });
        return shown.toString();
    }

    /** Returns whether any character has had to be shown as its code. */
    boolean usedCodes() {
        return !codes.isEmpty();
    }

    /** The font has Hebrew, but it would come out backwards; and a formatting character would be invisible. */
    private boolean canDraw(int character) {
        return glyphs.getGlyphId(character) != 0
                && !Character.isISOControl(character)
                && Character.getType(character) != Character.FORMAT
                && Character.getDirectionality(character) != Character.DIRECTIONALITY_RIGHT_TO_LEFT;
    }

    float width(String text, float size) {
        float width = 0;
        String shown = drawable(text);
        for (int i = 0; i < shown.length(); i++) {
            width += advances[glyphs.getGlyphId(shown.charAt(i))];
        }
        return width * size;
    }

    /** Breaks text at its line ends and spaces, and inside a word only if that is wider than a line. */
    List<String> wrap(String text, float size, float width) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.split("\r?\n", -1)) {
            String shown = drawable(paragraph);
            int start = 0;
            do {
                int end = lineEnd(shown, start, width / size);
                lines.add(shown.substring(start, end));
                start = shown.startsWith(" ", end) ? end + 1 : end;
            } while (start < shown.length());
        }
        return lines;
    }

    private int lineEnd(String text, int start, float room) {
        float used = 0;
        int space = start;
        for (int at = start; at < text.length(); at++) {
            space = text.charAt(at) == ' ' ? at : space;
            used += advances[glyphs.getGlyphId(text.charAt(at))];
            if (used > room && at > start) {
                return space > start ? space : at;
            }
        }
        return text.length();
    }
}
