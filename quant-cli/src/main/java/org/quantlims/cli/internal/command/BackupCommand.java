package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Backup;
import org.quantlims.internal.service.store.StateFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Writes a backup of the service's state. */
@Command(
        name = "backup",
        description = "Copy the service's state, without the archive, to one file. The service may be running.",
        footer = {"", "Examples:", "  quant backup service.yaml /backup/quant-monday.zip"})
public final class BackupCommand extends StateCommand {
    private final Clock clock;

    @Parameters(index = "1", paramLabel = "FILE", description = "The file to write, which must not exist.")
    private @Nullable Path backup;

    @Inject
    BackupCommand(Tools tools, Clock clock) {
        super(tools);
        this.clock = clock;
    }

    @Override
    int run(ServiceConfig config) throws IOException {
        checkHasRun(config);
        StateFolder state = new StateFolder(config.state());
        try (OpenService service = tools.opener().forReading(config)) {
            new Backup(state, clock).write(service.store(), state.id(), requireNonNull(backup));
        }
        listing.line("The state is in " + backup + ". Back up the archive too: " + config.archive());
        return ExitCode.DONE;
    }
}
