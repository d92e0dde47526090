package org.quantlims.io.internal.deliver.hl7;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;

/**
 * A character set of HL7's table 0211 that MLLP can frame.
 *
 * @param name as MSH-18 spells it
 */
record Hl7Charset(String name, Charset charset) {
    /** Reads the key {@code charset}, which may have HL7's name or the usual one. */
    static Hl7Charset of(Settings settings) {
        String text = settings.text("charset", "UTF-8");
        String name = text.toUpperCase(Locale.ROOT).replaceFirst("^(?:ISO-?)?8859-", "8859/");
        if (name.matches("(?:UNICODE )?UTF-?8")) {
            return new Hl7Charset("UNICODE UTF-8", StandardCharsets.UTF_8);
        }
        if (name.matches("(?:US-)?ASCII")) {
            return new Hl7Charset("ASCII", StandardCharsets.US_ASCII);
        }
        if (name.matches("8859/(?:[1-9]|15)")) {
            return new Hl7Charset(name, Charset.forName("ISO-" + name.replace('/', '-')));
        }
        throw settings.error(
                "charset",
                QuantException.quote(text) + " is not a character set of HL7",
                "Write UTF-8, ASCII, ISO-8859-1 to ISO-8859-9, or ISO-8859-15");
    }

    boolean carries(String text) {
        return charset.newEncoder().canEncode(text);
    }

    /** Throws rather than write a question mark. An earlier result that a report repeats may have gone in another character set. */
    byte[] bytes(String message) {
        for (String part : message.split("[|^\r]", -1)) {
            if (!carries(part)) {
                throw new IllegalArgumentException(lacks(part));
            }
        }
        return message.getBytes(charset);
    }

    /** Returns a text of the configuration that goes into every message. */
    String text(Settings settings, String key, String otherwise) {
        String text = settings.text(key, otherwise);
        if (!carries(text)) {
            throw settings.error(key, lacks(text), "Change it, or change charset");
        }
        return text;
    }

    String lacks(String text) {
        return "the character set " + name + " cannot carry " + QuantException.quote(text);
    }
}
