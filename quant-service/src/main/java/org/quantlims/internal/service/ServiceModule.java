package org.quantlims.internal.service;

import com.google.inject.AbstractModule;
import java.time.Clock;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;

/** Wires the service around one configuration and its open store. */
public final class ServiceModule extends AbstractModule {
    private final ServiceConfig config;
    private final Store store;
    private final Quant quant;
    private final Clock clock;

    public ServiceModule(ServiceConfig config, Store store, Quant quant, Clock clock) {
        this.config = config;
        this.store = store;
        this.quant = quant;
        this.clock = clock;
    }

    @Override
    protected void configure() {
        binder().requireAtInjectOnConstructors();
        bind(ServiceConfig.class).toInstance(config);
        bind(StateFolder.class).toInstance(new StateFolder(config.state()));
        bind(Store.class).toInstance(store);
        bind(Quant.class).toInstance(quant);
        bind(Clock.class).toInstance(clock);
    }
}
