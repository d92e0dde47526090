package org.quantlims.cli.internal.command;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.WindowsConsole;
import org.quantlims.internal.service.account.Accounts;

/** Asks for a new password at the terminal, or takes the first line of standard input. */
final class PasswordPrompt {
    private PasswordPrompt() {}

    @SuppressWarnings("SystemConsoleNull") // From Java 22 on there may be a console even for a pipe.
    static String ask(String name) throws IOException {
        java.io.Console terminal = System.console();
        if (terminal == null || (Runtime.version().feature() >= 22 && !isTerminal(terminal))) {
            return firstLine(System.in);
        }
        char[] typed = terminal.charset().newEncoder().canEncode(name)
                ? terminal.readPassword("Password for %s: ", name)
                : terminal.readPassword("Password: ");
        if (typed == null || !Arrays.equals(typed, terminal.readPassword("Once more: "))) {
            throw QuantException.input("the password", "it was not typed the same twice", "Try again");
        }
        String password = new String(typed);
        if (WindowsConsole.mayHaveLostLetters(password, terminal.charset())) {
            throw QuantException.input(
                    "the password",
                    "this window turns letters that its code page lacks into \"?\" or drops them, and may have done so",
                    "Type one without \"?\" and such letters. It can be changed in the browser");
        }
        return password;
    }

    private static boolean isTerminal(java.io.Console console) {
        try {
            return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Java 22 and later have this method", e);
        }
    }

    /** Stops after more than any password has, since the input may never end. */
    private static String firstLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read();
                next >= 0 && next != '\n' && line.size() <= 4 * Accounts.LONGEST_PASSWORD;
                next = in.read()) {
            line.write(next);
        }
        return line.toString(StandardCharsets.UTF_8).replaceAll("^\\uFEFF|\\r$", "");
    }
}
