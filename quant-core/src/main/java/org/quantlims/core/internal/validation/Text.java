package org.quantlims.core.internal.validation;

import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/** The sentences of a validation. */
final class Text {
    private static final Messages MESSAGES = Messages.beside(Text.class, "validation");

    private Text() {}

    static Message of(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }
}
