package org.quantlims.api.result;

import java.util.Locale;

/** The verdict on a result, a curve or a run, from best to worst. */
public enum Status {
    /** No flag is worse than a note. */
    OK,
    /** A person should look before the result is used. */
    WARNING,
    /** It must not be used. */
    FAILED;

    private final String key = name().toLowerCase(Locale.ROOT);

    /** Returns the name in records. */
    public String key() {
        return key;
    }
}
