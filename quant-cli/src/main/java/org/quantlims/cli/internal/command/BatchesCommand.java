package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.store.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists the service's batches. */
@Command(
        name = "batches",
        description = "List the service's batches, newest first, each with what it waits for.",
        footer = {"", "Examples:", "  quant batches service.yaml", "  quant batches service.yaml --format json"})
public final class BatchesCommand implements Callable<Integer> {
    private final OpenService.Opener opener;
    private final Console console;

    @Parameters(paramLabel = "CONFIG", description = "The service's configuration.")
    private @Nullable Path file;

    @Mixin
    private FormatOption format = new FormatOption();

    /** One batch, as programs read it. */
    record Entry(long number, String name, int revision, int results, String state) {}

    @Inject
    BatchesCommand(OpenService.Opener opener, Console console) {
        this.opener = opener;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<Entry> entries;
        try (OpenService service = opener.forReading(opener.load(requireNonNull(file)))) {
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
            console.print(Json.MAPPER.writeValueAsString(Map.of("batches", entries)) + "\n");
            return ExitCode.DONE;
        }
        Listing listing = new Listing(console);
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
