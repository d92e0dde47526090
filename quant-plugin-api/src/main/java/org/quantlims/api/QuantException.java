package org.quantlims.api;

import org.jspecify.annotations.Nullable;

/** A failure that a user can act on. Its message reads "where: problem. Remedy." and is shown with no stack trace. */
public final class QuantException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_LENGTH = 60;

    /** Whose failure it is. Any other exception is a fault of the code that threw it. */
    public enum Kind {
        /** The input, the method or the usage is wrong, or past a limit. */
        INPUT,
        /** Something outside failed, such as a disk or a network. */
        OUTSIDE
    }

    /** Whose failure it is. */
    private final Kind kind;

    private QuantException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    /**
     * Returns an error in the user's input.
     *
     * @param where the file with its line and column, or the option or key
     * @param problem what is wrong, with the value, and no full stop
     * @param remedy a sentence that says what to do, with no full stop
     */
    public static QuantException input(String where, String problem, String remedy) {
        return new QuantException(Kind.INPUT, where + ": " + problem + ". " + remedy + ".", null);
    }

    /** Returns a failure of something outside; the text is as for {@link #input}. */
    public static QuantException outside(String where, String problem, String remedy, @Nullable Throwable cause) {
        return new QuantException(Kind.OUTSIDE, where + ": " + problem + ". " + remedy + ".", cause);
    }

    /** Returns a user's text fit for a message: in quotes, shortened, and with no control characters. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "…" : text;
        return '"' + shown.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?") + '"';
    }

    /** Returns whose failure it is. */
    public Kind kind() {
        return kind;
    }
}
