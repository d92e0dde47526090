package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.install.Examples;
import org.quantlims.core.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs the reader contract on a plugin. */
@Command(
        name = "check",
        description = "Check that a plugin's reader keeps the contract of all readers. This runs the plugin's code.",
        footer = {"", "Example:", "  quant plugins check target/acme-reader-0.1.0.jar batch.acme"})
final class PluginCheckCommand implements Callable<Integer> {

    private final Console console;

    @Parameters(index = "0", paramLabel = "JAR", description = "The plugin: a jar, or a folder of jars.")
    private Path jar = Path.of("");

    @Parameters(index = "1", paramLabel = "FILE", description = "A file in the plugin's format.")
    private Path file = Path.of("");

    @Inject
    PluginCheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.exists(jar)) {
            throw QuantException.input(Printable.of(jar), "there is no such file", "Name the plugin's jar");
        }
        Source source = Source.load(String.valueOf(file.getFileName()), file);
        List<String> lines = Plugins.check(jar, source, Examples.foreignFiles());
        console.print(String.join("\n", lines) + "\n");
        return lines.stream().anyMatch(line -> line.startsWith("FAIL")) ? ExitCode.CHECK_FAILED : ExitCode.DONE;
    }
}
