package org.quantlims.cli.internal.command;

import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;

/** The errors in a command's own arguments. */
final class Errors {
    private static final Messages MESSAGES = Messages.beside(Errors.class, "errors");

    private Errors() {}

    static Message message(String key, Object... arguments) {
        return MESSAGES.get(key, arguments);
    }

    static QuantException at(Object where, String key, Object... arguments) {
        return QuantException.input(where, MESSAGES.get(key, arguments));
    }
}
