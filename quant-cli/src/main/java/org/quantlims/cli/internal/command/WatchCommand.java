package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.DryRun;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.cli.internal.service.ServiceLog;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.Service;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ReviewSettings;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.Intake;
import org.quantlims.internal.service.inbox.Restoration;
import org.quantlims.internal.service.inbox.Staging;
import org.quantlims.internal.service.inbox.Upgrade;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.outbox.KnownDestinations;
import org.quantlims.internal.service.store.State;
import org.quantlims.internal.web.review.ReviewServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The folder service. */
@Command(
        name = "watch",
        sortOptions = false,
        description = "Quantify the exports that arrive in a folder, and deliver the results to a LIMS.",
        footer = {"", "Examples:", "  quant watch service.yaml --dry-run", "  quant watch service.yaml"})
public final class WatchCommand implements Callable<Integer> {
    /** How long a stop waits for the work in hand. Cutting it short loses nothing. */
    private static final int GRACE_SECONDS = 10;

    private final Provider<Quant> quant;
    private final Console console;
    private final Clock clock;

    @Parameters(paramLabel = "CONFIG", description = "The service's configuration, in YAML.")
    private @Nullable Path file;

    @Option(
            names = "--once",
            description = "Handle what is there, try each pending message once, and exit: 3 if any is still pending.")
    private boolean once;

    @Option(names = "--dry-run", description = "Check the configuration and show what would be sent. Change nothing.")
    private boolean dryRun;

    @Inject
    WatchCommand(Provider<Quant> quant, Console console, Clock clock) {
        this.clock = clock;
        this.quant = quant;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ServiceConfig config =
                ServiceConfig.load(requireNonNull(file), quant.get().plugins());
        State state = State.open(config.state(), clock);
        // After a restart an invalid method only makes its batches wait, so that pending messages and other inboxes go
        // on.
        if (once || dryRun || !state.exists()) {
            config.inboxes().forEach(InboxConfig::method);
        }
        if (dryRun) {
            new DryRun(config, state, quant.get(), new Listing(console)).show();
            return ExitCode.DONE;
        }
        state.checkOwner();
        Closeable claim = state.claim();
        try (claim) {
            ServiceLog log = new ServiceLog(config.logs(), console);
            try (log) {
                prepare(config, state);
                Staging staging = new Staging(config, state, quant.get());
                new Restoration(config, state, staging).catchUp();
                Closeable page = reviewPage(config, state);
                try (page) {
                    return serve(new Service(config, state, new Intake(config, state, staging)), state);
                }
            }
        }
    }

    private Closeable reviewPage(ServiceConfig config, State state) throws IOException {
        ReviewSettings review = config.review();
        if (review == null || once) {
            return () -> {};
        }
        Closeable page = ReviewServer.start(review, config, state, quant.get(), clock);
        console.err().println("The review page is at " + review.address());
        return page;
    }

    private static void prepare(ServiceConfig config, State state) throws IOException {
        Logger log = LoggerFactory.getLogger(WatchCommand.class);
        List<Path> folders = new ArrayList<>(List.of(config.archive(), config.rejected()));
        config.inboxes().forEach(inbox -> folders.add(inbox.path()));
        for (Path folder : folders) {
            Disk.createFolder(folder);
            if (!Files.isWritable(folder)) {
                throw QuantException.outside(
                        folder.toString(), "the folder cannot be written", "Check its permissions", null);
            }
        }
        state.change(transaction -> KnownDestinations.update(transaction, config.destinations()));
        Upgrade.ifDue(state, config);
        if (config.destinations().isEmpty()) {
            log.warn("There are no deliveries, so results are only archived");
        }
        for (String queue : state.queues()) {
            if (state.count(Item.queue(queue)) > 0
                    && config.destinations().stream().noneMatch(to -> to.name().equals(queue))) {
                log.warn(
                        "Messages are pending for {}, which the configuration no longer has; see quant outbox list",
                        queue);
            }
        }
    }

    private int serve(Service service, State state) throws IOException, InterruptedException {
        CompletableFuture<Integer> exit = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            service.stop();
            // Without halt, a JVM that was told to stop exits with 143, which a service manager counts as a failure.
            Runtime.getRuntime()
                    .halt(exit.completeOnTimeout(once ? ExitCode.FAULT : ExitCode.DONE, GRACE_SECONDS, TimeUnit.SECONDS)
                            .join());
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            if (once) {
                exit.complete(summarize(state, service.runOnce()));
            } else {
                service.run();
                exit.complete(ExitCode.DONE);
            }
            return exit.join();
        } finally {
            exit.complete(ExitCode.FAULT);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException ignored) {
                // The hook is running, and ends the process.
            }
        }
    }

    private int summarize(State state, boolean inboxDone) throws IOException {
        long pending = 0;
        for (String queue : state.queues()) {
            pending += state.count(Item.queue(queue));
        }
        console.err()
                .println(pending + " pending, " + state.count(Item.Stage.HELD.key()) + " held, "
                        + state.count(Item.Stage.REFUSED.key()) + " refused.");
        return inboxDone && pending == 0 ? ExitCode.DONE : ExitCode.FAULT;
    }
}
