package org.quantlims.cli.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.quantlims.cli.internal.console.Console;
import picocli.AutoComplete;

/** Writes the distribution's completion script for bash and zsh. The build runs it. */
public final class Completion {
    private Completion() {}

    public static void main(String[] args) throws IOException {
        Console silent = new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
        Files.writeString(Path.of(args[0]), AutoComplete.bash("quant", Main.commandLine(silent)));
    }
}
