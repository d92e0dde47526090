package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.ExitCode;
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
public final class RestoreCommand extends StateCommand {
    private final Clock clock;

    @Parameters(index = "1", paramLabel = "FILE", description = "A file that quant backup wrote.")
    private @Nullable Path backup;

    @Inject
    RestoreCommand(Tools tools, Clock clock) {
        super(tools);
        this.clock = clock;
    }

    @Override
    int run(ServiceConfig config) throws IOException {
        Path aside = new Backup(new StateFolder(config.state()), clock).restore(requireNonNull(backup), person());
        // Opening it enters the records that the backup does not know into the audit trail.
        tools.opener().forWriting(config).close();
        listing.line(
                "The state is restored. When the service starts, it holds what may have been sent since the backup.");
        if (aside != null) {
            listing.line("What it replaced is in " + aside);
        }
        return ExitCode.DONE;
    }
}
