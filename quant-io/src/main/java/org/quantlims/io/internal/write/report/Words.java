package org.quantlims.io.internal.write.report;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Messages;

/** The words of one language. Any language but Russian gets English. */
public final class Words {
    private static final Messages MESSAGES = Messages.beside(Words.class, "words", "validation");

    private final Locale language;

    private Words(Locale language) {
        this.language = language;
    }

    public static Words of(Locale locale) {
        return new Words(locale.getLanguage().equals("ru") ? locale : Locale.ENGLISH);
    }

    public String language() {
        return language.getLanguage();
    }

    public String say(String key, Object... arguments) {
        return MESSAGES.get(key, arguments).in(language);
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
