package org.quantlims.internal.web.http;

import java.io.Closeable;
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
import org.quantlims.internal.service.config.WorkbenchConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded Jetty that serves the workbench. */
public final class WebServer implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int MOST_THREADS = 32;
    private static final Duration SILENCE = Duration.ofSeconds(20);

    private final Server server;

    private WebServer(Server server) {
        this.server = server;
    }

    /** Starts to listen, or throws if the address cannot be had. */
    public static WebServer start(Site site, Gate gate) {
        WorkbenchConfig settings = site.settings();
        QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, 4);
        threads.setName("web");
        threads.setDaemon(true);
        Server server = new Server(threads);
        server.addConnector(connector(server, settings));
        server.setHandler(gate);
        server.setErrorHandler(Gate::malformed);
        WebServer started = new WebServer(server);
        try {
            server.start();
        } catch (Exception e) {
            started.close();
            throw QuantException.outside(
                    settings.address(),
                    "the workbench cannot listen there ("
                            + Printable.failure(Objects.requireNonNullElse(e.getCause(), e)) + ")",
                    site.isLocal() ? "Choose another port" : "Choose another review.port, or check review.host",
                    e);
        }

        return started;
    }

    /** Returns the port that it listens on, which the system chose if 0 was asked for. */
    public int port() {
        return ((ServerConnector) server.getConnectors()[0]).getLocalPort();
    }

    private static ServerConnector connector(Server server, WorkbenchConfig settings) {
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
            LOG.warn("The workbench did not stop cleanly: {}", Printable.failure(e));
        }
    }
}
