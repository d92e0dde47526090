package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Backup;
import org.quantlims.internal.service.store.StateFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Restores the service's state from a backup. */
@Command(
        name = "restore",
        description = "Put a backup in the place of the service's state. Stop the service first.",
        footer = {"", "Examples:", "  quant restore service.yaml /backup/quant-monday.zip"})
public final class RestoreCommand implements Callable<Integer> {
    private final OpenService.Opener opener;
    private final Console console;
    private final Clock clock;

    @Parameters(index = "0", paramLabel = "CONFIG", description = "The service's configuration.")
    private @Nullable Path file;

    @Parameters(index = "1", paramLabel = "FILE", description = "A file that quant backup wrote.")
    private @Nullable Path backup;

    @Inject
    RestoreCommand(OpenService.Opener opener, Console console, Clock clock) {
        this.opener = opener;
        this.console = console;
        this.clock = clock;
    }

    @Override
    public Integer call() throws IOException {
        ServiceConfig config = opener.load(requireNonNull(file));
        Path aside = new Backup(new StateFolder(config.state()), clock)
                .restore(requireNonNull(backup), StateCommand.person());
        // Opening it enters the records that the backup does not know into the audit trail.
        opener.forWriting(config).close();
        Listing listing = new Listing(console);
        listing.line(
                "The state is restored. When the service starts, it holds what may have been sent since the backup.");
        if (aside != null) {
            listing.line("What it replaced is in " + aside);
        }
        return ExitCode.DONE;
    }
}
