package org.quantlims.io.internal.write.pdf;

/** The size of text in points, its colour as 0xRRGGBB, and its weight. */
record Pen(float size, int colour, boolean bold) {
    static final int INK = 0x1b2430;
    static final int SOFT = 0x535d6a;
    static final int RULE = 0xd5dae0;
    static final int ACCENT = 0x17507f;
    static final int FAILED = 0xa31d1d;

    static final Pen TITLE = new Pen(18, ACCENT, true);
    static final Pen SECTION = new Pen(11, ACCENT, true);
    static final Pen HEADING = new Pen(8.5f, INK, true);
    static final Pen BODY = new Pen(9, INK, false);
    static final Pen CELL = new Pen(8, INK, false);
    static final Pen SMALL = new Pen(7.5f, SOFT, false);

    /** Returns the distance from one line to the next. */
    float leading() {
        return 1.25f * size;
    }

    Pen in(int other) {
        return new Pen(size, other, bold);
    }

    Pen heavy() {
        return new Pen(size, colour, true);
    }
}
