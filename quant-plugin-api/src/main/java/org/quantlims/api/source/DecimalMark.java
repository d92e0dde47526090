package org.quantlims.api.source;

/** The character before a number's fraction. The other of the two may then group thousands. */
public enum DecimalMark {
    /** As in 1,234.5. */
    DOT,
    /** As in 1.234,5. */
    COMMA
}
