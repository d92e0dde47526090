package org.quantlims.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Printable;

/** A failure that a user can act on. Its message reads "where: problem. Remedy." and is shown with no stack trace. */
public final class QuantException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Pattern UNSAFE = Pattern.compile(Printable.UNSAFE);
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

    private final transient Message text;

    private QuantException(Kind kind, Message text, Locale language, @Nullable Throwable cause) {
        super(text.in(language), cause);
        this.kind = kind;
        this.text = text;
    }

    /**
     * Returns an error in the user's input.
     *
     * @param where the file with its line and column, or the option or key
     * @param problem what is wrong, with the value, and no full stop
     * @param remedy a sentence that says what to do, with no full stop
     */
    public static QuantException input(String where, String problem, String remedy) {
        return input(where, Message.of(problem + ". " + remedy + "."));
    }

    /** Returns an error in the user's input, at a place given as text or as a message: "problem. Remedy." follows it. */
    public static QuantException input(Object where, Message problemAndRemedy) {
        return new QuantException(
                Kind.INPUT, Message.join(": ", List.of(where, problemAndRemedy)), Locale.ENGLISH, null);
    }

    /** Returns a failure of something outside; the text is as for {@link #input}. */
    public static QuantException outside(String where, String problem, String remedy, @Nullable Throwable cause) {
        return outside(where, Message.of(problem + ". " + remedy + "."), cause);
    }

    /** Returns a failure of something outside, which has its words in several languages. */
    public static QuantException outside(Object where, Message problemAndRemedy, @Nullable Throwable cause) {
        return new QuantException(
                Kind.OUTSIDE, Message.join(": ", List.of(where, problemAndRemedy)), Locale.ENGLISH, cause);
    }

    /** Returns a user's text fit for a message: in quotes, shortened, and with no control characters. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "…" : text;
        return '"' + UNSAFE.matcher(shown).replaceAll("?") + '"';
    }

    /** Returns whose failure it is. */
    public Kind kind() {
        return kind;
    }

    /** Returns this failure with its message in a language, as far as it has one there. */
    public QuantException in(Locale language) {
        QuantException translated = new QuantException(kind, text, language, getCause());
        translated.setStackTrace(getStackTrace());
        Arrays.stream(getSuppressed()).forEach(translated::addSuppressed);
        return translated;
    }
}
