package org.quantlims.api.result;

import java.util.Locale;

/**
 * A finding of a check.
 *
 * @param code its stable name, such as {@code CURVED_RESPONSE}
 * @param severity how much it matters
 * @param message what was found and what to do, for a person; the wording may change
 */
public record Flag(String code, Severity severity, String message) {
    /** How much a flag matters. */
    public enum Severity {
        /** Worth knowing. */
        NOTE,
        /** A person should look. */
        WARNING,
        /** The result must not be used. */
        FAILURE;

        /** Returns the name in records. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
