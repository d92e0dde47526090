package org.quantlims.api.internal;

import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/** The messages of the API's own errors. */
public final class Text {
    private static final Messages MESSAGES = Messages.beside(Text.class, "errors");

    private Text() {}

    public static Message of(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }
}
