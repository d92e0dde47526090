package org.quantlims.internal.web.review;

import org.quantlims.api.text.Message;

/** A request that is not carried out: its HTTP status, and what the person is told. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;
    final transient Message text;

    private Refusal(int status, Message text) {
        super(text.toString());
        this.status = status;
        this.text = text;
    }

    static Refusal of(int status, String key, Object... arguments) {
        return new Refusal(status, Visit.WORDS.get(key, arguments));
    }
}
