package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.quantlims.cli.internal.service.Visitor.Page;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.ServiceModule;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.account.QuickAccounts;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.Workbench;
import org.quantlims.internal.service.workbench.Workspace;
import org.quantlims.internal.web.WebModule;
import org.quantlims.internal.web.http.EntrySecrets;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.WebServer;

/** A workbench that is served from this JVM, on the loopback interface, by a clock that the test moves. */
final class ReviewSite implements AutoCloseable {
    static final String PASSWORD = "correct horse";
    private static final Quant QUANT = Quant.create();

    /** The lab's installation; null under {@code quant open}. */
    final Site site;

    final int port;
    private final ServiceConfig config;
    private org.quantlims.internal.web.http.Site address;
    private Injector service;
    private WebServer server;
    private Store store;
    private volatile Instant now = Instant.now();

    /** Starts a lab's with the users {@code first} and {@code second}. More keys of {@code review} may be given. */
    ReviewSite(Path folder, String keys, String... deliveries) throws IOException {
        port = freePort();
        site = new Site(folder);
        site.configure("settleSeconds: 0\nreview: {port: " + port + keys + "}", deliveries);
        config = ServiceConfig.load(site.config, QUANT.plugins());
        QuickAccounts.add(config.state(), "first", PASSWORD);
        QuickAccounts.add(config.state(), "second", PASSWORD);
        start();
    }

    private ReviewSite(ServiceConfig workspace) throws IOException {
        port = freePort();
        site = null;
        config = workspace;
        start();
    }

    /** Starts the workbench as {@code quant open} does. */
    static ReviewSite local(Path workspace) throws IOException {
        return new ReviewSite(Workspace.prepare(workspace));
    }

    private void start() throws IOException {
        Clock clock = new Clock() {
            @Override
            public Instant instant() {
                return now;
            }

            @Override
            public ZoneId getZone() {
                return ZoneOffset.UTC;
            }

            @Override
            public Clock withZone(ZoneId zone) {
                return this;
            }
        };
        store = ServiceState.forWriting(config, clock);
        service = Guice.createInjector(new ServiceModule(config, store, QUANT, clock));
        address = site == null
                ? org.quantlims.internal.web.http.Site.local(port, Locale.ENGLISH)
                : org.quantlims.internal.web.http.Site.ofLab(config.review());
        server = WebModule.start(service, address);
        if (site == null) {
            service.getInstance(EntrySecrets.class).announce(port);
        }
    }

    void restart() throws IOException {
        close();
        start();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            return socket.getLocalPort();
        }
    }

    void pass(Duration time) {
        now = now.plus(time);
    }

    /** Takes an export, and sends what can go. */
    void take(String name, Object... unknowns) throws IOException {
        site.drop(name, Site.export(unknowns)).drain();
    }

    /** Returns the path that all pages lie under. */
    String base() {
        return address.base();
    }

    /** Returns the routes of a method, such as {@code GET}, as links to batch 1 and item 1. */
    List<String> links(String method) {
        return service.createChildInjector(new WebModule(address)).getInstance(Routes.class).all().stream()
                .filter(route -> route.startsWith(method + " "))
                .map(route -> route.substring(method.length() + 2).replace("{n}", "1"))
                .toList();
    }

    /** Returns an address that logs in once under {@code quant open}. */
    String entry() throws IOException {
        return service.getInstance(EntrySecrets.class).addressOf("");
    }

    /** Adds a step to a person's draft: another sheet or method, or with null the same. */
    void edit(String person, long batch, String sheet, String method) throws IOException {
        Workbench workbench = service.getInstance(Workbench.class);
        OpenBatch open = workbench.open(batch, person, Locale.ENGLISH);
        workbench.edit(
                open,
                new Edit(
                        sheet == null ? open.edit().sheet() : sheet,
                        method == null ? open.edit().method() : method));
    }

    /** Returns the only file of a name in the archive. */
    Path archived(String name) throws IOException {
        try (Stream<Path> files = Files.walk(config.archive())) {
            List<Path> found = files.filter(file -> file.endsWith(name)).toList();
            assertThat(found).hasSize(1);
            return found.get(0);
        }
    }

    Visitor visitor() {
        return new Visitor(port);
    }

    /** Under {@code quant open} the user is always the system's. */
    Visitor loggedIn(String user) throws IOException {
        Visitor visitor = visitor();
        Page page = site == null ? visitor.enter(entry()) : visitor.logIn(user, PASSWORD);
        assertThat(page.status()).isEqualTo(303);
        return visitor;
    }

    WorkbenchUser user(String name) throws IOException {
        return new WorkbenchUser(loggedIn(name), base());
    }

    @Override
    public void close() throws IOException {
        server.close();
        store.close();
    }
}
