package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.Browser;
import org.quantlims.cli.internal.service.LocalFiles;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.cli.internal.service.ServiceLog;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.workbench.Upload;
import org.quantlims.internal.service.workbench.Uploads;
import org.quantlims.internal.service.workbench.Workspace;
import org.quantlims.internal.web.WebModule;
import org.quantlims.internal.web.http.EntrySecrets;
import org.quantlims.internal.web.http.Site;
import org.quantlims.internal.web.http.WebServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Starts the workbench for the system's user, and opens the browser on it. */
@Command(
        name = "open",
        sortOptions = false,
        description = "Open the workbench in a browser: see what is in doubt, mend it, and download the report.",
        footer = {"", "Examples:", "  quant open", "  quant open export.txt samples.csv method.yaml"})
public final class OpenCommand implements Callable<Integer> {
    private final OpenService.Opener opener;
    private final Console console;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "Files or folders to open as a new batch. A sheet's name ends in samples.csv, and a method's in .yaml.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--workspace",
            paramLabel = "DIR",
            description = "Where the batches and methods are kept; by default Quant in your home folder.")
    private Path workspace = Path.of(System.getProperty("user.home"), "Quant");

    @Option(names = "--port", paramLabel = "PORT", description = "The port to listen on; by default any that is free.")
    private int port;

    @Option(names = "--no-browser", description = "Only print the address.")
    private boolean noBrowser;

    @Inject
    OpenCommand(OpenService.Opener opener, Console console) {
        this.opener = opener;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > 65_535) {
            throw QuantException.input("--port", port + " is not a port", "Give a number from 1 to 65535");
        }
        List<Upload.File> upload = LocalFiles.of(files);
        ServiceConfig config = Workspace.prepare(workspace);
        Locale language = Locale.getDefault().getLanguage().equals("ru") ? Locale.forLanguageTag("ru") : Locale.ENGLISH;
        try (OpenService service = opener.forWriting(config)) {
            String page = upload.isEmpty()
                    ? ""
                    : "batch/"
                            + service.get(Uploads.class)
                                    .submit(new Upload(
                                            upload, null, null, System.getProperty("user.name", "analyst"), language));
            Closeable claim = new StateFolder(config.state()).tryClaim();
            if (claim == null) {
                show(service, page);
                return ExitCode.DONE;
            }
            service.get(EntrySecrets.class).announce(null);
            ServiceLog log = new ServiceLog(config.logs(), console);
            try (claim;
                    log;
                    WebServer server = WebModule.start(service.injector(), Site.local(port, language))) {
                service.get(EntrySecrets.class).announce(server.port());
                show(service, page);
                console.err()
                        .println("The workbench runs until you close this window or press Ctrl+C. Its batches are in "
                                + Printable.of(config.folder().toString()) + ".");
                new CountDownLatch(1).await();
            }
        }
        return ExitCode.DONE;
    }

    private void show(OpenService service, String page) throws IOException, InterruptedException {
        EntrySecrets secrets = service.get(EntrySecrets.class);
        // The first start may be only a moment ahead of this one.
        for (int tries = 0; tries < 100 && secrets.addressOf(page) == null; tries++) {
            Thread.sleep(200);
        }
        String address = secrets.addressOf(page);
        if (address == null) {
            throw QuantException.outside(
                    workspace.toString(),
                    "another Quant has this workspace, and does not answer",
                    "Close it, and start again",
                    null);
        }
        console.print(address + "\n");
        console.out().flush();
        // The browser gets a secret of its own, so that the printed one still works.
        if (!noBrowser
                && !Browser.open(
                        requireNonNull(secrets.addressOf(page)),
                        service.config().state())) {
            console.err()
                    .println(
                            "No browser could be started. Open the address above in one; it works once, for a few minutes.");
        }
    }
}
