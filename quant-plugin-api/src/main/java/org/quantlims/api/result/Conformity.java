package org.quantlims.api.result;

import java.util.Locale;

/** Whether a result meets its specification. */
public enum Conformity {
    /** It does. */
    CONFORMS,
    /** It does not. */
    FAILS,
    /** Its interval or its bound allows either. */
    UNDECIDED;

    /** Returns the name in records. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
