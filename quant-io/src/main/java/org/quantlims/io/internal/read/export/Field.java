package org.quantlims.io.internal.read.export;

/** What a column of an export can say about a peak. A vendor's calculated amount is deliberately not among these. */
public enum Field {
    /** The retention time in minutes. */
    RT,
    AREA,
    HEIGHT,
    /** The concentration entered for a standard or QC. */
    NOMINAL,
    IS_AREA,
    IS_CONC,
    DILUTION,
    /** The vendor's word for the kind of sample. */
    TYPE,
    /** The unit of the nominal concentration. */
    UNIT
}
