package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists the service's batches. */
@Command(
        name = "batches",
        description = "List the service's batches, newest first, each with what it waits for.",
        footer = {"", "Examples:", "  quant batches service.yaml", "  quant batches service.yaml --format json"})
public final class BatchesCommand extends StateCommand {

    @Mixin
    private FormatOption format = new FormatOption();

    /** One batch, as programs read it. */
    record Entry(long number, String name, int revision, int results, String state) {}

    @Inject
    BatchesCommand(Tools tools) {
        super(tools);
    }

    @Override
    int run(ServiceConfig config) throws IOException {
        List<Entry> entries;
        try (OpenService service = tools.opener().forReading(config)) {
            entries =
                    service
                            .store()
                            .read(transaction -> transaction.batches().summaries(Long.MAX_VALUE, Integer.MAX_VALUE))
                            .stream()
                            .map(one -> new Entry(
                                    one.batch().number(),
                                    one.batch().name(),
                                    one.revision(),
                                    one.results(),
                                    one.state().key()))
                            .toList();
        }
        if (format.isJson()) {
            tools.console().print(Json.MAPPER.writeValueAsString(Map.of("batches", entries)) + "\n");
            return ExitCode.DONE;
        }
        String row = "%-7s %-11s %8s %8s  %s";
        listing.line(
                entries.isEmpty()
                        ? "There are no batches."
                        : String.format(Locale.ROOT, row, "number", "state", "revision", "results", "name"));
        for (Entry entry : entries) {
            listing.line(String.format(
                    Locale.ROOT, row, entry.number(), entry.state(), entry.revision(), entry.results(), entry.name()));
        }
        return ExitCode.DONE;
    }
}
