package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.OutboxReader;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import picocli.CommandLine.Parameters;

/** A command that reads or changes the state of the service that CONFIG names. */
abstract class StateCommand implements Callable<Integer> {
    final Tools tools;
    final Listing listing;

    @Parameters(index = "0", paramLabel = "CONFIG", description = "The service's configuration.")
    private @Nullable Path file;

    StateCommand(Tools tools) {
        this.tools = tools;
        this.listing = new Listing(tools.console());
    }

    @Override
    public Integer call() throws IOException {
        return run(tools.opener().load(requireNonNull(file)));
    }

    abstract int run(ServiceConfig config) throws IOException;

    int look(ServiceConfig config, Consumer<OutboxReader> look) throws IOException {
        try (OpenService service = tools.opener().forReading(config)) {
            return service.store().read(transaction -> {
                look.accept(new OutboxReader(config, transaction));
                return ExitCode.DONE;
            });
        }
    }

    static void checkHasRun(ServiceConfig config) {
        if (!new StateFolder(config.state()).exists()) {
            throw QuantException.input(
                    config.state().toString(),
                    "the service has not run on this state",
                    "Check the configuration's path");
        }
    }

    <T> T change(ServiceConfig config, Store.Work<T> change) throws IOException {
        checkHasRun(config);
        try (OpenService service = tools.opener().forWriting(config)) {
            return service.store().change(change);
        }
    }

    /** Returns who runs a command, for the journal. */
    static String person() {
        String account = System.getProperty("user.name", "unknown");
        return System.getenv("SUDO_USER") == null ? account : System.getenv("SUDO_USER") + " as " + account;
    }

    /** What each such command is given. */
    record Tools(OpenService.Opener opener, Console console) {
        @Inject
        Tools {}
    }
}
