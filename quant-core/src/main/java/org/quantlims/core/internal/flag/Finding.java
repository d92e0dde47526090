package org.quantlims.core.internal.flag;

import org.quantlims.api.result.Flag;

/**
 * A kind of flag.
 *
 * @param key the key of its message; the flag's code is this up to any double underscore
 * @param since the release that brought it. An older record is verified without it.
 */
public record Finding(String key, Flag.Severity severity, Release since) {
    public static Finding note(String key, Release since) {
        return new Finding(key, Flag.Severity.NOTE, since);
    }

    public static Finding warning(String key, Release since) {
        return new Finding(key, Flag.Severity.WARNING, since);
    }

    public static Finding failure(String key, Release since) {
        return new Finding(key, Flag.Severity.FAILURE, since);
    }

    public String code() {
        int variant = key.indexOf("__");
        return variant < 0 ? key : key.substring(0, variant);
    }
}
