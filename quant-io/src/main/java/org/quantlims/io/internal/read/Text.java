package org.quantlims.io.internal.read;

import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/** The readers' errors and notes. */
public final class Text {
    private static final Messages MESSAGES =
            Messages.beside(Text.class, "tables", "exports", "kit", "layouts", "columns");

    private Text() {}

    public static Message of(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }
}
