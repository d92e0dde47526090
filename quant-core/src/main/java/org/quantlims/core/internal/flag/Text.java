package org.quantlims.core.internal.flag;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/** The engine's words. A key in capitals is that of a {@link Finding}. */
public final class Text {
    private static final Messages MESSAGES = Messages.beside(
            Text.class,
            "flags",
            "checks",
            "series",
            "curves",
            "controls",
            "amounts",
            "assay",
            "labels",
            "errors",
            "method",
            "records");

    private Text() {}

    /** Returns the language that is spoken to someone who asks for this one: Russian, or else English. */
    public static Locale language(Locale wanted) {
        return wanted.getLanguage().equals("ru") ? Locale.forLanguageTag("ru") : Locale.ENGLISH;
    }

    /** Fills in the words of a key. The files and lines of any {@link Place}s among the arguments follow the sentence. */
    public static Message of(String key, Object... arguments) {
        Object[] shown = arguments.clone();
        List<Message> lines = new ArrayList<>(0);
        for (int i = 0; i < shown.length; i++) {
            if (shown[i] instanceof Place place) {
                shown[i] = place.name();
                lines.add(place.fileAndLine());
            }
        }
        Message sentence = MESSAGES.get(key, shown);
        return lines.isEmpty() ? sentence : MESSAGES.get("place.after", sentence, Message.join("; ", lines));
    }

    /** Returns a row's injection, as an argument of {@link #of} or of a flag. */
    public static Place place(Peak peak) {
        return new Place(peak);
    }

    /** Returns users' names, quoted; of many, only the first. */
    public static Message names(Collection<String> names) {
        return Messages.listed(names.stream().map(QuantException::quote).toList());
    }
}
