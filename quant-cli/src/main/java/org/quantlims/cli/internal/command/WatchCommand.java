package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.DryRun;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.cli.internal.service.ServiceLog;
import org.quantlims.internal.service.Service;
import org.quantlims.internal.service.StartUp;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.config.WorkbenchConfig;
import org.quantlims.internal.service.inbox.MethodFile;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.web.WebModule;
import org.quantlims.internal.web.http.Site;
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

    private final OpenService.Opener opener;
    private final Console console;

    @Parameters(paramLabel = "CONFIG", description = "The service's configuration, in YAML.")
    private @Nullable Path file;

    @Option(
            names = "--once",
            description = "Handle what is there, try each pending message once, and exit: 3 if any is still pending.")
    private boolean once;

    @Option(names = "--dry-run", description = "Check the configuration and show what would be sent. Change nothing.")
    private boolean dryRun;

    @Inject
    WatchCommand(OpenService.Opener opener, Console console) {
        this.opener = opener;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ServiceConfig config = opener.load(requireNonNull(file));
        StateFolder state = new StateFolder(config.state());
        // After a restart an invalid method only makes its batches wait, so that pending messages and other inboxes go
        // on.
        if (state.format() == null || once || dryRun) {
            config.inboxes().forEach(InboxConfig::method);
        }
        if (dryRun) {
            try (OpenService trial = opener.forTrial(config)) {
                new DryRun(trial, new Listing(console)).show();
            }
            return ExitCode.DONE;
        }
        state.checkOwner();
        Closeable claim = state.claim();
        try (claim;
                OpenService service = opener.forWriting(config)) {
            ServiceLog log = new ServiceLog(config.logs(), console);
            try (log) {
                for (InboxConfig inbox : once ? config.inboxes() : List.<InboxConfig>of()) {
                    service.store().read(transaction -> MethodFile.read(transaction, inbox));
                }
                service.get(StartUp.class).prepare();
                Closeable page = workbench(service);
                try (page) {
                    return serve(service.get(Service.class), service.store());
                }
            }
        }
    }

    private Closeable workbench(OpenService service) throws IOException {
        WorkbenchConfig review = service.config().review();
        if (review == null || once) {
            return () -> {};
        }
        Closeable page = WebModule.start(service.injector(), Site.ofLab(review));
        if (service.get(Accounts.class).names().isEmpty()) {
            console.err().println("quant: Nobody can log in to the workbench yet; see quant users add --help");
        }
        console.err().println("The workbench is at " + review.address());
        return page;
    }

    private int serve(Service service, Store store) throws IOException, InterruptedException {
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
                exit.complete(summarize(store, service.runOnce()));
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

    private int summarize(Store store, boolean inboxDone) throws IOException {
        List<Long> counts = store.read(transaction -> Stream.of(Item.Stage.PENDING, Item.Stage.HELD, Item.Stage.REFUSED)
                .map(stage -> transaction.items().count(stage).count())
                .toList());
        long pending = counts.get(0);
        console.err().println(pending + " pending, " + counts.get(1) + " held, " + counts.get(2) + " refused.");
        return inboxDone && pending == 0 ? ExitCode.DONE : ExitCode.FAULT;
    }
}
