package org.quantlims.api.batch;

import java.util.Locale;

/** What an injection is for. */
public enum Role {
    /** A portion of a sample with a known amount added, perhaps none. */
    ADDITION,
    /** A calibration standard, which also serves as a solvent standard for recovery. */
    STANDARD,
    /** A sample to be read from the curve. */
    UNKNOWN,
    /** A quality control of known concentration. */
    QC,
    /** A blank. */
    BLANK;

    /** Returns the name in tables and records. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
