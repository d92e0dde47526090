package org.quantlims.internal.web.review;

import com.google.inject.Injector;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.config.ReviewSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded Jetty that serves the page while the service runs. */
public final class ReviewServer implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(ReviewServer.class);
    private static final int MOST_THREADS = 32;
    private static final Duration SILENCE = Duration.ofSeconds(20);

    private final Server server;

    private ReviewServer(Server server) {
        this.server = server;
    }

    /** Starts to listen, or throws if the address cannot be had. */
    public static ReviewServer start(ReviewSettings settings, Injector service) throws IOException {
        Accounts accounts = service.getInstance(Accounts.class);
        if (accounts.names().isEmpty()) {
            LOG.warn("Nobody can log in to the review page yet; see quant users add --help");
        }
        QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, 4);
        threads.setName("review");
        threads.setDaemon(true);
        Server server = new Server(threads);
        server.addConnector(connector(server, settings));
        server.setHandler(new Gate(
                settings, new Logins(accounts, service.getInstance(Clock.class)), service.getInstance(Pages.class)));
        server.setErrorHandler(Gate::malformed);
        ReviewServer started = new ReviewServer(server);
        try {
            server.start();
        } catch (Exception e) {
            started.close();
            throw QuantException.outside(
                    settings.address(),
                    "the review page cannot listen there ("
                            + Printable.failure(Objects.requireNonNullElse(e.getCause(), e)) + ")",
                    "Choose another review.port, or check review.host",
                    e);
        }
        LOG.info("The review page is at {}", settings.address());
        return started;
    }

    private static ServerConnector connector(Server server, ReviewSettings settings) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        SslContextFactory.Server tls = null;
        if (settings.tls() != null) {
            tls = new SslContextFactory.Server();
            tls.setSslContext(settings.tls());
            // The gate checks Host against review.names, and says what to mend.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        ServerConnector connector = new ServerConnector(
                server, 1, 1, AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(http)));
        connector.setHost(settings.host());
        connector.setPort(settings.port());
        connector.setIdleTimeout(SILENCE.toMillis());
        return connector;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            LOG.warn("The review page did not stop cleanly: {}", Printable.failure(e));
        }
    }
}
