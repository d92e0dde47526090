package org.quantlims.api.text;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A sentence whose language is chosen when it is shown. {@link Messages} makes them. Immutable. */
public final class Message {
    private final Function<Locale, String> text;

    Message(Function<Locale, String> text) {
        this.text = text;
    }

    /** Returns a message that reads the same in every language. */
    public static Message of(String text) {
        return new Message(language -> text);
    }

    /** Returns the parts one after another, with a separator between them. */
    public static Message join(String separator, List<?> parts) {
        List<?> kept = List.copyOf(parts);
        return new Message(language ->
                kept.stream().map(part -> Messages.shown(part, language)).collect(Collectors.joining(separator)));
    }

    /** Returns the text in a language, or in English if there is none in that. */
    public String in(Locale language) {
        return text.apply(language);
    }

    /** Returns the text in English. */
    @Override
    public String toString() {
        return in(Locale.ENGLISH);
    }
}
