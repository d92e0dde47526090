package org.quantlims.api.delivery;

import static java.util.Objects.requireNonNull;

import java.util.List;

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

    /** Names one result of a message. */
    public record Conflict(String sample, String code) {}

    private final Kind kind;
    private final String text;
    private final List<Conflict> conflicts;

    private Answer(Kind kind, String text, List<Conflict> conflicts) {
        this.kind = requireNonNull(kind);
        this.text = requireNonNull(text);
        this.conflicts = List.copyOf(conflicts);
    }

    /** Returns an answer whose text, for the journal, is the receiver's own words where it has any. */
    public static Answer of(Kind kind, String text) {
        return new Answer(kind, text, List.of());
    }

    /**
     * Returns a refusal because a person has changed some of the message's results in the LIMS. Nothing of the message may have been
     * stored by this try. The service holds those results, and prepares the others anew.
     */
    public static Answer conflict(String text, List<Conflict> conflicts) {
        return new Answer(Kind.REFUSED, text, conflicts);
    }

    /** Returns the results that a person has changed in the LIMS. Most answers have none. */
    public List<Conflict> conflicts() {
        return conflicts;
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
