package org.quantlims.cli.internal.service;

import com.google.inject.Guice;
import com.google.inject.Injector;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.ServiceModule;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Store;

/** A service's configuration with its open state, for the length of one command. */
public record OpenService(ServiceConfig config, Store store, Injector injector) implements Closeable {
    /** Reads configurations, and opens their states. */
    public static final class Opener {
        private final Provider<Quant> quant;
        private final Clock clock;

        @Inject
        Opener(Provider<Quant> quant, Clock clock) {
            this.quant = quant;
            this.clock = clock;
        }

        public ServiceConfig load(Path file) {
            return ServiceConfig.load(file, quant.get().plugins());
        }

        public OpenService forReading(ServiceConfig config) throws IOException {
            return wired(config, ServiceState.forReading(config, clock));
        }

        public OpenService forWriting(ServiceConfig config) throws IOException {
            return wired(config, ServiceState.forWriting(config, clock));
        }

        public OpenService forTrial(ServiceConfig config) throws IOException {
            return wired(config, ServiceState.forTrial(config, clock));
        }

        private OpenService wired(ServiceConfig config, Store store) {
            return new OpenService(
                    config, store, Guice.createInjector(new ServiceModule(config, store, quant.get(), clock)));
        }
    }

    public <T> T get(Class<T> type) {
        return injector.getInstance(type);
    }

    @Override
    public void close() throws IOException {
        store.close();
    }
}
