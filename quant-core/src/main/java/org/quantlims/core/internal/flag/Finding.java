package org.quantlims.core.internal.flag;

import org.quantlims.api.result.Flag;

/**
 * A kind of flag.
 *
 * @param key the key of its message; the flag's code is this up to any double underscore
 * @param since the release that brought it
 */
public record Finding(String key, Flag.Severity severity, Release since) {
    public static Finding note(String key) {
        return new Finding(key, Flag.Severity.NOTE, Release.V1_0);
    }

    public static Finding warning(String key) {
        return new Finding(key, Flag.Severity.WARNING, Release.V1_0);
    }

    public static Finding failure(String key) {
        return new Finding(key, Flag.Severity.FAILURE, Release.V1_0);
    }

    public Finding since(Release release) {
        return new Finding(key, severity, release);
    }

    public String code() {
        int variant = key.indexOf("__");
        return variant < 0 ? key : key.substring(0, variant);
    }
}
