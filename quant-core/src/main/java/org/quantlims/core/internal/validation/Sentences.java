package org.quantlims.core.internal.validation;

import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/** The sentences of a validation. */
final class Sentences {
    private static final Messages MESSAGES = Messages.beside(Sentences.class, "validation");

    private Sentences() {}

    static Message of(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }
}
