package org.quantlims.core.internal.plugin;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.source.Source;
import org.slf4j.LoggerFactory;

/** The readers, writers and deliveries of all plugins. Thread-safe. */
@Singleton
public final class Plugins {
    private final Map<String, BatchReader> readers = new LinkedHashMap<>();
    private final Map<String, LoadedPlugin> pluginOfReader = new HashMap<>();
    private final List<ResultWriter> writers = new ArrayList<>();
    private final List<DeliveryFactory> deliveries = new ArrayList<>();
    private final Set<String> warnedReaders = ConcurrentHashMap.newKeySet();
    private final Consumer<String> warnings;

    @Inject
    Plugins(PluginFolders folders) {
        // The logger is fetched late, because starting it is slow and most runs warn of nothing.
        this(folders, warning -> LoggerFactory.getLogger(Plugins.class).warn("{}", warning));
    }

    public Plugins(PluginFolders folders, Consumer<String> warnings) {
        this.warnings = warnings;
        for (LoadedPlugin plugin : PluginLoader.load(folders.locations())) {
            for (String problem : plugin.problems()) {
                warnings.accept(
                        plugin.label() + (plugin.version() == null ? " is not loaded: " : ": ") + problem + ".");
            }
            for (BatchReader reader : plugin.readers()) {
                readers.put(reader.id(), reader);
                pluginOfReader.put(reader.id(), plugin);
            }
            writers.addAll(plugin.writers());
            deliveries.addAll(plugin.deliveries());
        }
    }

    public List<BatchReader> readers() {
        return List.copyOf(readers.values());
    }

    public List<ResultWriter> writers() {
        return List.copyOf(writers);
    }

    public List<DeliveryFactory> deliveries() {
        return List.copyOf(deliveries);
    }

    /** Returns the writer of this id. */
    public ResultWriter writer(String id) {
        for (ResultWriter writer : writers) {
            if (writer.id().equalsIgnoreCase(id)) {
                return writer;
            }
        }
        throw QuantException.input(
                "--format",
                "there is no format " + QuantException.quote(id),
                "Use one of " + writers.stream().map(ResultWriter::id).collect(Collectors.joining(", ")));
    }

    /** Returns whether any reader claims the file. */
    public boolean claims(Source source) {
        return detect(source).grade() != Match.NONE;
    }

    /** Reads a file with the reader of this id, or else with the one that claims it, and records it as an input. */
    public Batch read(Source source, @Nullable String readerId) {
        ForkJoinTask<String> hash = ForkJoinTask.adapt(source::sha256).fork();
        Batch.Builder batch = Batch.builder();
        BatchReader reader = readerId == null ? claimant(source, batch) : reader(readerId);
        batch.addAll(reader.read(source));
        Charset guessed = source.guessedCodePage();
        if (guessed != null && !source.head().isEmpty()) {
            batch.note(source.name() + " is not Unicode, and was read as " + guessed.name()
                    + ". If its names look wrong, give its code page as input.encoding.");
        }
        String version = requireNonNull(pluginOf(reader.id()).version());
        return batch.input(new InputFile(source.name(), hash.join(), reader.id(), version))
                .build();
    }

    private BatchReader reader(String id) {
        BatchReader reader = readers.get(id.toLowerCase(Locale.ROOT));
        if (reader == null) {
            throw QuantException.input(
                    "--reader", "there is no reader " + QuantException.quote(id), "Use one of " + readerIds());
        }
        return reader;
    }

    private BatchReader claimant(Source source, Batch.Builder notes) {
        if (readers.isEmpty()) {
            throw source.error("no reader is installed", "Put quant-io or another plugin on the class path");
        }
        Detection detection = detect(source);
        List<BatchReader> claimants = detection.claimants();
        if (claimants.isEmpty()) {
            StringBuilder failures = new StringBuilder();
            detection.failures().forEach((id, why) -> failures.append("; " + id + " failed on it (" + why + ")"));
            throw ForeignFile.refusal(source, failures.toString(), readerIds());
        }
        if (claimants.size() > 1) {
            throw source.error(
                    "several readers claim this file: "
                            + claimants.stream().map(BatchReader::id).collect(Collectors.joining(", ")),
                    "Name the right one with --reader");
        }
        BatchReader reader = claimants.get(0);
        if (detection.grade() != Match.CERTAIN && !detection.failures().isEmpty()) {
            notes.note(source.name() + " was read by the reader " + reader.id() + ", while "
                    + String.join(", ", detection.failures().keySet())
                    + " failed on it. Check that the right one read it.");
        }
        return reader;
    }

    private Detection detect(Source source) {
        Detection detection = Detection.of(source, readers.values());
        detection.failures().forEach((id, why) -> {
            if (warnedReaders.add(id)) {
                warnings.accept(pluginOf(id).label() + ": its reader \"" + id + "\" failed while detecting "
                        + Printable.of(source.name()) + " (" + why + "), and is passed over wherever it fails.");
            }
        });
        return detection;
    }

    private LoadedPlugin pluginOf(String readerId) {
        return requireNonNull(pluginOfReader.get(readerId));
    }

    private String readerIds() {
        return String.join(", ", readers.keySet());
    }
}
