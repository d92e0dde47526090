package org.quantlims.cli.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Picocli calls a name that cannot be a path an unmatched argument. This keeps the real cause. */
final class PathArguments {
    private PathArguments() {}

    /** Parses a command line, or throws an {@link InvalidPathException} if such a name is what is wrong with it. */
    static CommandLine.ParseResult parse(CommandLine line, String... args) {
        List<InvalidPathException> invalid = new ArrayList<>();
        // A lambda would keep all of picocli's converters out of the class archive.
        line.registerConverter(Path.class, new CommandLine.ITypeConverter<>() {
            @Override
            public Path convert(String text) {
                try {
                    return Path.of(text);
                } catch (InvalidPathException e) {
                    invalid.add(e);
                    throw e;
                }
            }
        });
        try {
            return line.parseArgs(args);
        } catch (CommandLine.ParameterException e) {
            throw invalid.isEmpty() ? e : invalid.get(0);
        }
    }
}
