package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.install.Installation;
import org.quantlims.cli.internal.install.SystemService;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Makes the folder service a service of Windows or systemd. */
@Command(
        name = "service",
        description = "Have Windows or systemd run the folder service. This needs an administrator's rights.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {ServiceCommand.Install.class, ServiceCommand.Remove.class},
        footer = {"", "Examples:", "  quant service install service.yaml", "  quant service remove"})
public final class ServiceCommand extends CommandGroup {
    @Command(name = "install", description = "Start the service now, and whenever the computer starts.")
    static final class Install implements Callable<Integer> {
        private final StateCommand.Tools tools;
        private final Provider<Installation> installation;

        @Parameters(paramLabel = "CONFIG", description = "The service's configuration.")
        private @Nullable Path file;

        @Inject
        Install(StateCommand.Tools tools, Provider<Installation> installation) {
            this.tools = tools;
            this.installation = installation;
        }

        @Override
        public Integer call() throws IOException, InterruptedException {
            Path path = requireNonNull(file).toAbsolutePath().normalize();
            // Nobody would see the message of a service that stops at once.
            ServiceConfig config = tools.opener().load(path);
            config.inboxes().forEach(InboxConfig::method);
            List<String> arguments = new ArrayList<>(List.of("watch", path.toString()));
            installation.get().named().forEach(folder -> arguments.add("--plugins=" + folder.toAbsolutePath()));

            String note = SystemService.here().install(arguments, folders(config), config.logs());
            Listing listing = new Listing(tools.console());
            listing.line("The service is installed and started. " + note);
            listing.line("Its logs are in " + config.logs() + ". To see how it does: quant status \"" + path + "\"");
            return ExitCode.DONE;
        }

        /** Returns the configuration's folder, and the service's folders that lie outside it. */
        private static List<Path> folders(ServiceConfig config) {
            List<Path> all = new ArrayList<>(
                    List.of(config.folder(), config.archive(), config.rejected(), config.state(), config.logs()));
            config.inboxes().forEach(inbox -> all.add(inbox.path()));
            config.destinations().stream()
                    .filter(Destination::isFolder)
                    .forEach(to -> all.add(Path.of(to.delivery().address())));
            List<Path> folders = all.stream().map(Path::normalize).distinct().toList();
            return folders.stream()
                    .filter(folder ->
                            folders.stream().filter(folder::startsWith).count() == 1)
                    .toList();
        }
    }

    @Command(name = "remove", description = "Stop the service and remove it. Its folders stay.")
    static final class Remove implements Callable<Integer> {
        private final Console console;

        @Inject
        Remove(Console console) {
            this.console = console;
        }

        @Override
        public Integer call() throws IOException, InterruptedException {
            boolean removed = SystemService.here().remove();
            new Listing(console)
                    .line(removed ? "The service is removed. Its folders stay." : "No service is installed.");
            return ExitCode.DONE;
        }
    }
}
