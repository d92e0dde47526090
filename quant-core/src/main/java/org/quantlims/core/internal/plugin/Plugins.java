package org.quantlims.core.internal.plugin;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.Plugin;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.source.Source;

/** The readers, writers and deliveries of all plugins. */
@Singleton
public final class Plugins {
    private final List<Plugin> plugins = new ArrayList<>();

    @Inject
    Plugins() {
        ServiceLoader.load(Plugin.class).forEach(plugins::add);
    }

    public List<BatchReader> readers() {
        return plugins.stream().flatMap(p -> p.readers().stream()).toList();
    }

    public List<ResultWriter> writers() {
        return plugins.stream().flatMap(p -> p.writers().stream()).toList();
    }

    public List<DeliveryFactory> deliveries() {
        return plugins.stream().flatMap(p -> p.deliveries().stream()).toList();
    }
    /** Returns the writer of this id. */
    public ResultWriter writer(String id) {
        return writers().stream().filter(w -> w.id().equals(id)).findFirst().orElseThrow();
    }

    /** Returns whether any reader claims the file. */
    public boolean claims(Source source) {
        return readers().stream().anyMatch(r -> r.detect(source) != Match.NONE);
    }

    /** Reads a file with the reader of this id, or else with the one that claims it, and records it as an input. */
    public Batch read(Source source, @Nullable String readerId) {
        BatchReader reader = readers().stream()
                .filter(r -> readerId == null || r.id().equals(readerId))
                .max(Comparator.comparing(r -> r.detect(source)))
                .orElseThrow();
        return Batch.builder()
                .addAll(reader.read(source))
                .input(new InputFile(source.name(), source.sha256(), reader.id(), "1"))
                .build();
    }
}
