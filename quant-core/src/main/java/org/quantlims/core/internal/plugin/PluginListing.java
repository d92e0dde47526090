package org.quantlims.core.internal.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.quantlims.api.BatchReader;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Printable;
import org.quantlims.core.internal.json.RecordWriter;

/** Says what each plugin adds, and why the rest did not load. */
public final class PluginListing {
    private final List<String> lines = new ArrayList<>();

    private PluginListing() {}

    /** Returns the lines. Only a file shows whether a reader throws while detecting, so each is offered the probes. */
    public static List<String> of(List<LoadedPlugin> plugins, List<Source> probes) {
        PluginListing listing = new PluginListing();
        plugins.forEach(plugin -> listing.plugin(plugin, probes));
        return listing.lines.stream()
                .map(line -> Printable.of(line).stripTrailing())
                .toList();
    }

    private void plugin(LoadedPlugin plugin, List<Source> probes) {
        lines.add("");
        lines.add(
                plugin.isBuiltIn()
                        ? "Built in, " + plugin.version()
                        : (plugin.location() == null ? "Class path" : plugin.location())
                                + (plugin.version() == null
                                        ? ": NOT LOADED"
                                        : ": " + plugin.name() + " " + plugin.version()));
        plugin.readers().forEach(reader -> reader(reader, probes));
        plugin.sheetReaders().forEach(reader -> part("sheet", reader.id(), ""));
        plugin.checks().forEach(check -> part("check", check.code(), ""));
        if (plugin.isBuiltIn()) {
            part("writer", "json", RecordWriter.FILE_NAME);
        }
        plugin.writers()
                .forEach(writer -> part("writer", writer.id(), Objects.requireNonNullElse(writer.fileName(), "")));
        plugin.deliveries().forEach(delivery -> part("delivery", delivery.id(), ""));
        plugin.orderSources().forEach(source -> part("orders", source.id(), ""));
        plugin.problems().forEach(this::problem);
    }

    private void reader(BatchReader reader, List<Source> probes) {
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

    private void part(String kind, String id, String remark) {
        lines.add(String.format(Locale.ROOT, "  %-9s %-23s %s", kind, id, remark));
    }

    private void problem(String problem) {
        lines.add("  PROBLEM   " + problem + ".");
    }
}
