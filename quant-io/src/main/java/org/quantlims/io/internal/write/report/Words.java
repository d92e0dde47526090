package org.quantlims.io.internal.write.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Status;

/** The words of one language. Any language but Russian gets English. */
public final class Words {
    private final String language;
    private final Properties texts = new Properties();

    private Words(String language) {
        this.language = language;
        String name = "words_" + language + ".properties";
        try (Reader in = new InputStreamReader(
                requireNonNull(Words.class.getResourceAsStream(name), name), StandardCharsets.UTF_8)) {
            texts.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Words of(Locale locale) {
        return new Words(locale.getLanguage().equals("ru") ? "ru" : "en");
    }

    public String language() {
        return language;
    }

    /** Returns a text with {0} to {9} filled in. What is filled in is not searched again, so names may hold braces. */
    public String say(String key, Object... arguments) {
        String text = requireNonNull(texts.getProperty(key), key);
        if (arguments.length == 0) {
            return text;
        }
        StringBuilder filled = new StringBuilder();
        int from = 0;
        for (int at = text.indexOf('{'); at >= 0; at = text.indexOf('{', from)) {
            filled.append(text, from, at).append(arguments[text.charAt(at + 1) - '0']);
            from = at + "{0}".length();
        }
        return filled.append(text, from, text.length()).toString();
    }

    /** Returns the name of a quantity with its unit, if it has one. */
    public String inUnit(String key, @Nullable String unit) {
        return unit == null ? say(key) : say(key) + ", " + unit;
    }

    /** Returns an interval with the digits that its width calls for. */
    String range(@Nullable Interval interval) {
        if (interval == null) {
            return Figures.NONE;
        }
        double half = (interval.high() - interval.low()) / 2;
        return say("range", Figures.beside(interval.low(), half), Figures.beside(interval.high(), half));
    }

    public String status(Status status) {
        return say("status." + status.key());
    }
}
