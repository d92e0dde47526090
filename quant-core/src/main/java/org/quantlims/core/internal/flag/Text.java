package org.quantlims.core.internal.flag;

import java.util.Collection;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/** The engine's words. A key in capitals is that of a {@link Finding}. */
public final class Text {
    private static final Messages MESSAGES =
            Messages.beside(Text.class, "flags", "checks", "series", "curves", "amounts", "labels", "errors");

    private Text() {}

    public static Message of(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }

    /** Returns a row's file and line. */
    public static Object place(Peak peak) {
        String file = QuantException.quote(peak.file());
        return peak.line() > 0 ? of("place", file, peak.line()) : file;
    }

    /** Returns users' names, quoted; of many, only the first. */
    public static Message names(Collection<String> names) {
        return Messages.listed(names.stream().map(QuantException::quote).toList());
    }
}
