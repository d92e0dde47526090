package org.quantlims.core;

import com.google.common.base.Suppliers;
import com.google.inject.AbstractModule;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quantlims.core.internal.check.PluginCheck;
import org.quantlims.core.internal.engine.Checks;
import org.quantlims.core.internal.plugin.LoadedPlugin;
import org.slf4j.LoggerFactory;

/** Binds {@link Quant}, its steps and its checks for a host that uses Guice. */
public final class QuantModule extends AbstractModule {
    private final Supplier<List<Path>> pluginFolders;

    /** Creates the module, with the plugins of the class path. */
    public QuantModule() {
        this(List::of);
    }

    /** Creates the module with plugin folders too. They are asked for when a plugin is first needed. */
    public QuantModule(Supplier<List<Path>> pluginFolders) {
        this.pluginFolders = pluginFolders;
    }

    @Override
    protected void configure() {
        Provider<Plugins> plugins = getProvider(Plugins.class);
        // The logger is fetched late, because starting it is slow and most runs warn of nothing.
        Supplier<Plugins> loaded = Suppliers.memoize(() -> new Plugins(
                pluginFolders.get(),
                warning -> LoggerFactory.getLogger(Plugins.class).warn("{}", warning)));
        bind(Plugins.class).toProvider(loaded::get);
        bind(Checks.class)
                .toProvider(() -> new Checks(Stream.concat(
                                Checks.BUILT_IN.stream(),
                                plugins.get().all(LoadedPlugin::checks).stream().map(PluginCheck::new))
                        .toList()))
                .in(Singleton.class);
        bind(Quant.class).in(Singleton.class);
    }
}
