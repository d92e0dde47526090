package org.quantlims.api.text;

import java.util.regex.Pattern;
import org.quantlims.api.QuantException;

/** Makes what a plugin or a file's name says fit for one line of a terminal. */
public final class Printable {
    /** The pattern of one character that could steer a terminal or break a line. */
    public static final String UNSAFE = "[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]";

    private static final Pattern RUN = Pattern.compile(UNSAFE + "+");

    private Printable() {}

    /** Returns the text with a space for each run of such characters. */
    public static String of(Object text) {
        return RUN.matcher(text.toString()).replaceAll(" ");
    }

    /** Returns what went wrong, with no full stop. */
    public static String failure(Throwable failure) {
        Throwable cause = failure.getCause();
        if (failure instanceof QuantException) {
            return of(String.valueOf(failure.getMessage())).replaceFirst("\\.$", "");
        }
        if (failure instanceof ClassNotFoundException) {
            return "the class " + of(String.valueOf(failure.getMessage())) + " is missing";
        }
        if (cause != null && (failure instanceof ReflectiveOperationException || failure instanceof LinkageError)) {
            return failure(cause);
        }
        return of(failure);
    }
}
