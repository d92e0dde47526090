package org.quantlims.api.delivery;

import static java.util.Objects.requireNonNull;

/** What came of one attempt to send a message. Immutable. */
public final class Answer {
    /** What the service does next. */
    public enum Kind {
        /** The receiver has the message. */
        ACCEPTED,
        /** The receiver found fault with the message, which now waits for a person. */
        REFUSED,
        /** The receiver cannot take this message now. It is tried again later, and the others go on. */
        DEFERRED,
        /** The receiver is not there. All its messages wait, and are tried again later. */
        UNREACHABLE
    }

    private final Kind kind;
    private final String text;

    private Answer(Kind kind, String text) {
        this.kind = requireNonNull(kind);
        this.text = requireNonNull(text);
    }

    /** Returns an answer whose text, for the journal, is the receiver's own words where it has any. */
    public static Answer of(Kind kind, String text) {
        return new Answer(kind, text);
    }

    /** Returns what the service does next. */
    public Kind kind() {
        return kind;
    }

    /** Returns what the receiver said, or what went wrong. */
    public String text() {
        return text;
    }

    @Override
    public String toString() {
        return kind + ": " + text;
    }
}
