package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.quantlims.api.Plugin;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.install.Examples;
import org.quantlims.cli.internal.install.Installation;
import org.quantlims.core.Plugins;
import org.quantlims.core.Quant;
import picocli.CommandLine.Command;

/** Lists what loaded, and why the rest did not. */
@Command(
        name = "plugins",
        description = "List the readers, checks, writers and deliveries, and say why a plugin did not load.",
        subcommands = PluginCheckCommand.class,
        footer = {"", "Examples:", "  quant plugins", "  quant plugins --plugins /srv/quant/plugins"})
public final class PluginsCommand implements Callable<Integer> {
    private final Provider<Installation> installation;
    private final Console console;

    @Inject
    PluginsCommand(Provider<Installation> installation, Console console) {
        this.installation = installation;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<Path> folders = installation.get().pluginFolders();
        List<String> lines = Plugins.describe(folders, Examples.foreignFiles());
        console.print("Quant " + Quant.version() + ", SPI version " + Plugin.SPI_VERSION + "\nPlugin folders: "
                + (folders.isEmpty()
                        ? "none; name one with --plugins"
                        : folders.stream().map(Printable::of).collect(Collectors.joining(", ")))
                + "\n" + String.join("\n", lines) + "\n");
        return ExitCode.DONE;
    }
}
