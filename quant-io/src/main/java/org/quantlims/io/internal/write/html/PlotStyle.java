package org.quantlims.io.internal.write.html;

import java.util.Locale;

/** The ways to draw. They differ in shape and dash, so that a plot survives a grey printer. */
public enum PlotStyle {
    GRID(""),
    ZERO(""),
    BAND("M1 2h22v10h-22z"),
    BAR("M4 2h16v10h-16z"),
    FIT("M1 7h22"),
    DASHED("M1 7h22"),
    DOTTED("M1 7h22"),
    STEPS("M1 11h8v-4h7v-4h7"),
    SPAN("M2 7h20M2 3v8M22 3v8"),
    CHOSEN("M2 7h20M2 3v8M22 3v8"),
    TICK("m0-5v10"),
    DOT("m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0"),
    DIAMOND("m0-4.8l4.8 4.8-4.8 4.8-4.8-4.8z"),
    CROSS("m-4.5-4.5l9 9m0-9l-9 9"),
    SQUARE("m-3.5-3.5h7v7h-7z");

    /** A whole path for a line's sample in the key; for a symbol, the path about its centre. */
    final String path;

    PlotStyle(String path) {
        this.path = path;
    }

    String cssClass() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the path of this style's sample in a key, which is 24 by 14. */
    public String sample() {
        return path.startsWith("m") ? "M12 7" + path : path;
    }
}
