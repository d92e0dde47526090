package org.quantlims.core;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.BatchReader;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.order.OrderSourceFactory;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Printable;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.json.RecordWriter;
import org.quantlims.core.internal.plugin.LoadedPlugin;
import org.quantlims.core.internal.plugin.PluginFolders;
import org.quantlims.core.internal.plugin.PluginListing;
import org.quantlims.core.internal.plugin.PluginLoader;
import org.quantlims.core.internal.plugin.ReaderContract;
import org.quantlims.core.internal.plugin.Readers;

/** What the plugins add: those of the class path, and those in the plugin folders. Thread-safe. */
public final class Plugins {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final List<LoadedPlugin> loaded;
    private final Readers choice;

    Plugins(List<Path> folders, Consumer<String> warnings) {
        loaded = PluginLoader.load(new PluginFolders(folders).locations());

        choice = new Readers(loaded, warnings);
    }

    /** Loads the plugins of these folders, and returns lines that say what each adds. The readers are offered the probes. */
    public static List<String> describe(List<Path> folders, List<Source> probes) {
        return PluginListing.of(PluginLoader.load(new PluginFolders(folders).locations()), probes);
    }

    /**
     * Runs the contract of all readers on a plugin.
     *
     * @param plugin a jar, or a folder of jars
     * @param own a file in its format
     * @param foreign files in other formats
     * @return a line for each step, which starts with PASS, NOTE or FAIL
     */
    public static List<String> check(Path plugin, Source own, List<Source> foreign) throws InterruptedException {
        return new ReaderContract(own, foreign, PATIENCE)
                .check(plugin).stream()
                        .map(step -> step.verdict() + "  " + Printable.of(step.text()))
                        .toList();
    }

    /** Returns the readers. */
    public List<BatchReader> readers() {
        return all(LoadedPlugin::readers);
    }

    /** Returns whether any reader claims a file. */
    public boolean claims(Source source) {
        return choice.claims(source);
    }

    /** Returns the ways of sending results to a LIMS. */
    public List<DeliveryFactory> deliveries() {
        return all(LoadedPlugin::deliveries);
    }

    /** Returns the ways of asking a LIMS for its orders. */
    public List<OrderSourceFactory> orderSources() {
        return all(LoadedPlugin::orderSources);
    }

    /** Returns the writers, that of the record first. */
    public List<ResultWriter> writers() {
        return Stream.concat(Stream.of(new RecordWriter()), all(LoadedPlugin::writers).stream())
                .toList();
    }

    /** Returns the writer of an id, such as {@code json}, {@code csv} or {@code html}. */
    public ResultWriter writer(String id) {
        return writers().stream()
                .filter(writer -> writer.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> QuantException.input(
                        "--format",
                        Text.of(
                                "out.format",
                                QuantException.quote(id),
                                writers().stream().map(ResultWriter::id).collect(Collectors.joining(", ")))));
    }

    Readers choice() {
        return choice;
    }

    <T> List<T> all(Function<LoadedPlugin, List<T>> parts) {
        return loaded.stream().flatMap(plugin -> parts.apply(plugin).stream()).toList();
    }
}
