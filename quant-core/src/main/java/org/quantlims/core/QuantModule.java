package org.quantlims.core;

import com.google.inject.AbstractModule;
import jakarta.inject.Singleton;

/** Binds {@link Quant} for a host that uses Guice. */
public final class QuantModule extends AbstractModule {
    /** Creates the module. */
    public QuantModule() {}

    @Override
    protected void configure() {
        bind(Quant.class).in(Singleton.class);
    }
}
