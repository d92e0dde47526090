package org.quantlims.api.result;

import java.util.Locale;
import org.quantlims.api.text.Messages;

/**
 * A finding of a check.
 *
 * @param code its stable name, such as {@code CURVED_RESPONSE}
 * @param severity how much it matters
 * @param message what was found and what to do, for a person; the wording may change
 */
public record Flag(String code, Severity severity, String message) {
    private static final Messages TITLES = Messages.beside(Flag.class, "titles");

    /** Returns a few plain words for a code, such as "Internal standard lost". A plugin's code is only spelt out. */
    public static String title(String code, Locale language) {
        if (TITLES.has(code)) {
            return TITLES.get(code).in(language);
        }
        String words = code.replace('_', ' ');
        return words.isEmpty() ? words : words.charAt(0) + words.substring(1).toLowerCase(Locale.ROOT);
    }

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
