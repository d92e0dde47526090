package org.quantlims.internal.web.http;

import org.quantlims.api.text.Message;

/** A request that is not carried out: its HTTP status, and what the person is told. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final transient Message text;

    private Refusal(int status, Message text) {
        super(text.toString());
        this.status = status;
        this.text = text;
    }

    public int status() {
        return status;
    }

    public Message text() {
        return text;
    }

    /** Refuses a request for something that is not there. */
    public static Refusal missing() {
        return of(404, "refused.missing");
    }

    /** Refuses a request that no page of the workbench would have sent. */
    public static Refusal malformed() {
        return of(400, "refused.malformed");
    }

    public static Refusal of(int status, String key, Object... arguments) {
        return new Refusal(status, Visit.WORDS.get(key, arguments));
    }
}
