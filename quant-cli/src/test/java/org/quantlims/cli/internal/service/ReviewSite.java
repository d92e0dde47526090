package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.ServiceModule;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.account.QuickAccounts;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.web.WebModule;
import org.quantlims.internal.web.http.WebServer;

/** A site whose review page is served from this JVM, on the loopback interface, by a clock that the test moves. */
final class ReviewSite implements AutoCloseable {
    static final String PASSWORD = "correct horse";

    private static final Quant QUANT = Quant.create();

    final Site site;
    final int port = freePort();

    private final WebServer server;
    private final Store store;
    private volatile Instant now = Instant.now();

    /** Starts the page with the users {@code first} and {@code second}. More keys of {@code review} may be given. */
    ReviewSite(Path folder, String keys, String... deliveries) throws IOException {
        site = new Site(folder);
        site.configure("settleSeconds: 0\nreview: {port: " + port + keys + "}", deliveries);
        ServiceConfig config = ServiceConfig.load(site.config, QUANT.plugins());
        QuickAccounts.add(config.state(), "first", PASSWORD);
        QuickAccounts.add(config.state(), "second", PASSWORD);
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
        server = WebModule.start(
                Guice.createInjector(new ServiceModule(config, store, QUANT, clock)),
                org.quantlims.internal.web.http.Site.ofLab(config.review()));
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

    Visitor visitor() {
        return new Visitor(port);
    }

    Visitor loggedIn(String user) throws IOException {
        Visitor visitor = visitor();
        assertThat(visitor.logIn(user, PASSWORD).status()).isEqualTo(303);
        return visitor;
    }

    @Override
    public void close() throws IOException {
        server.close();
        store.close();
    }
}
