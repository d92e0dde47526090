package org.quantlims.cli.internal.command;

import java.util.Locale;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import picocli.CommandLine;

/** The commonest slips in a command, for someone who asked for Russian. The parser words its errors only in English. */
public final class UsageErrors {
    private UsageErrors() {}

    /** Looks for the language in the arguments themselves, since the parser may have stopped before it. */
    public static RuntimeException inLanguageOf(String[] args, CommandLine.ParameterException error) {
        if (!String.join(" ", args).matches("(?si).*--lang[ =]ru\\b.*")) {
            return error;
        }
        String command = error.getCommandLine().getCommandSpec().qualifiedName();
        String name = error.getCommandLine().getCommandName();
        QuantException worded;
        if (error instanceof CommandLine.UnmatchedArgumentException unknown) {
            worded = Errors.at(
                    name, "usage.unknown", QuantException.quote(String.join(" ", unknown.getUnmatched())), command);
        } else if (error instanceof CommandLine.MissingParameterException lack) {
            String labels = lack.getMissing().stream()
                    .map(CommandLine.Model.ArgSpec::paramLabel)
                    .collect(Collectors.joining(", "));
            worded = Errors.at(name, "usage.missing", labels, command);
        } else {
            return error;
        }
        return worded.in(Locale.forLanguageTag("ru"));
    }
}
