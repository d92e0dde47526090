package org.quantlims.cli.internal.plugin;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Plugin;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.ExitCode;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.plugin.Detection;
import org.quantlims.core.internal.plugin.LoadedPlugin;
import org.quantlims.core.internal.plugin.PluginFolders;
import org.quantlims.core.internal.plugin.PluginLoader;
import org.quantlims.core.internal.plugin.Printable;
import picocli.CommandLine.Command;

/** Lists what loaded, and why the rest did not. */
@Command(
        name = "plugins",
        description = "List the readers, writers and deliveries, and say why a plugin did not load.",
        subcommands = CheckCommand.class,
        footer = {"", "Examples:", "  quant plugins", "  quant plugins --plugins /srv/quant/plugins"})
public final class PluginsCommand implements Callable<Integer> {
    private final Provider<PluginFolders> folders;
    private final Console console;

    @Inject
    PluginsCommand(Provider<PluginFolders> folders, Console console) {
        this.folders = folders;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        PluginFolders searched = folders.get();
        List<LoadedPlugin> plugins = PluginLoader.load(searched.locations());
        List<Source> probes = new ArrayList<>(Examples.tables());
        probes.addAll(Examples.oddFiles());
        line("Quant " + Product.version() + ", SPI version " + Plugin.SPI_VERSION);
        line("Plugin folders: "
                + (searched.folders().isEmpty()
                        ? "none; name one with --plugins"
                        : searched.folders().stream().map(Path::toString).collect(Collectors.joining(", "))));
        for (LoadedPlugin plugin : plugins) {
            line("");
            line(title(plugin));
            for (BatchReader reader : plugin.readers()) {
                describe(reader, probes);
            }
            for (ResultWriter writer : plugin.writers()) {
                part("writer", writer.id(), Objects.requireNonNullElse(writer.fileName(), ""));
            }
            for (DeliveryFactory delivery : plugin.deliveries()) {
                part("delivery", delivery.id(), "");
            }
            for (String problem : plugin.problems()) {
                problem(problem);
            }
        }
        return ExitCode.DONE;
    }

    private static String title(LoadedPlugin plugin) {
        if (plugin.isBuiltIn()) {
            return "Built in, " + plugin.version();
        }
        return (plugin.location() == null ? "Class path" : plugin.location())
                + (plugin.version() == null ? ": NOT LOADED" : ": " + plugin.name() + " " + plugin.version());
    }

    /** Only a file shows whether a reader throws while detecting, so each is offered a few. */
    private void describe(BatchReader reader, List<Source> probes) throws IOException {
        try {
            part("reader", reader.id(), reader.description());
        } catch (QuantException e) {
            part("reader", reader.id(), "");
            problem(Printable.failure(e));
        }
        for (Source probe : probes) {
            String failure = Detection.of(probe, List.of(reader)).failures().get(reader.id());
            if (failure != null) {
                problem("its reader \"" + reader.id() + "\" failed while detecting " + probe.name() + " (" + failure
                        + "). Report this to its author");
                return;
            }
        }
    }

    private void part(String kind, String id, String remark) throws IOException {
        line(String.format(Locale.ROOT, "  %-9s %-23s %s", kind, id, remark));
    }

    private void problem(String problem) throws IOException {
        line("  PROBLEM   " + problem + ".");
    }

    private void line(String text) throws IOException {
        console.print(Printable.of(text).stripTrailing() + "\n");
    }
}
