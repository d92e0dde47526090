package org.quantlims.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.cli.internal.install.Installation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes. */
@Command(
        name = "quant",
        description = "Turns chromatographic peak areas into concentrations that an analyst can sign.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Example:",
            "  quant run docs/examples/cortisol.csv",
            "",
            "Exit codes: 0 done, 1 something failed a check, 2 bad usage or input, 3 a fault."
        })
final class RootCommand {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Also load the plugins in this folder.")
    List<Path> plugins = new ArrayList<>();

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    boolean withoutPlugins;

    List<Path> pluginFolders() {
        return withoutPlugins ? List.of() : installation().pluginFolders();
    }

    Installation installation() {
        return new Installation(plugins);
    }
}
