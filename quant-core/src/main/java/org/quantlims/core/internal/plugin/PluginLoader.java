package org.quantlims.core.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.BuiltFor;
import org.quantlims.api.Plugin;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultCheck;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.SheetReader;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.order.OrderSourceFactory;
import org.quantlims.api.text.Printable;
import org.quantlims.core.internal.Product;

/** Finds and builds plugins. One that fails is reported in its place, and costs no other. */
public final class PluginLoader {
    private static final String SERVICE_FILE = "META-INF/services/" + Plugin.class.getName();
    private static final String BROKEN = ". Install it with all the jars that it needs, or report this to its author";

    private final List<LoadedPlugin> loaded = new ArrayList<>();
    private TakenNames names = new TakenNames();

    private PluginLoader() {}

    /** Loads the plugins of the class path, then those at these locations: each a jar, or a folder of jars. */
    public static List<LoadedPlugin> load(List<Path> locations) {
        PluginLoader loader = new PluginLoader();
        try {
            ClassLoader host = PluginLoader.class.getClassLoader();
            for (String name : providers(host)) {
                loader.loaded.add(loader.build(name, host, null));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (Path location : locations) {
            loader.loadIsolated(location);
        }
        return List.copyOf(loader.loaded);
    }

    private void loadIsolated(Path location) {
        String file = Printable.of(location.toFile().getName());
        String current = file;
        try {
            List<URL> urls = new ArrayList<>();
            for (Path jar : Files.isDirectory(location) ? PluginFolders.jarsIn(location) : List.of(location)) {
                current = Printable.of(jar.toFile().getName());
                // A class loader passes over a jar that it cannot open.
                new JarFile(jar.toFile()).close();
                urls.add(jar.toUri().toURL());
            }
            ClassLoader loader = new PluginClassLoader(urls);
            Set<String> providers = providers(loader);
            if (providers.isEmpty()) {
                loaded.add(LoadedPlugin.failed(
                        file,
                        location,
                        "it names no class in " + SERVICE_FILE
                                + ". If it is a plugin's library, put it in one folder with that plugin's jar"));
            }
            providers.forEach(name -> loaded.add(build(name, loader, location)));
        } catch (IOException | SecurityException e) {
            loaded.add(LoadedPlugin.failed(
                    file,
                    location,
                    current + " is damaged or unreadable (" + Printable.failure(e) + "). Copy it again"));
        }
    }

    /** ServiceLoader would link each class, and so fail on a newer SPI's types before its version could be read. */
    private static Set<String> providers(ClassLoader loader) throws IOException {
        Set<String> providers = new LinkedHashSet<>();
        for (URL url : Collections.list(loader.getResources(SERVICE_FILE))) {
            URLConnection connection = url.openConnection();
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().forEach(line -> {
                    int comment = line.indexOf('#');
                    providers.add(Printable.of(comment < 0 ? line : line.substring(0, comment))
                            .strip());
                });
            }
        }
        providers.remove("");
        return providers;
    }

    private LoadedPlugin build(String name, ClassLoader loader, @Nullable Path location) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            Class<?> type = Class.forName(name, false, loader);
            String unfit = unfit(type);
            if (unfit != null) {
                return LoadedPlugin.failed(name, location, unfit);
            }
            return register(type.asSubclass(Plugin.class).getConstructor().newInstance(), loader, location);
        } catch (UnsupportedClassVersionError e) {
            return LoadedPlugin.failed(
                    name,
                    location,
                    "it was compiled for a Java newer than " + Runtime.version().feature()
                            + ". Point JAVA_HOME at a newer one");
        } catch (NoSuchMethodException | IllegalAccessException | InstantiationException e) {
            return LoadedPlugin.failed(
                    name, location, name + " is not public with a public constructor of no arguments. Tell its author");
        } catch (Exception | Error e) {
            return LoadedPlugin.failed(name, location, Printable.failure(PluginGuard.unwrap(e)) + BROKEN);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static @Nullable String unfit(Class<?> type) {
        BuiltFor builtFor = type.getAnnotation(BuiltFor.class);
        if (!Plugin.class.isAssignableFrom(type)) {
            return type.getName() + " does not implement " + Plugin.class.getName() + ". Tell its author";
        }
        if (builtFor == null) {
            return type.getName() + " lacks @BuiltFor(Plugin.SPI_VERSION). Tell its author";
        }
        if (builtFor.value() > Plugin.SPI_VERSION) {
            return "it was made for SPI version " + builtFor.value() + ", and Quant " + Product.version()
                    + " has version " + Plugin.SPI_VERSION + ". Upgrade Quant, or use an older release of the plugin";
        }
        return null;
    }

    private LoadedPlugin register(Plugin plugin, ClassLoader loader, @Nullable Path location) {
        String name = plugin.getClass().getName();
        Parts parts = new Parts(
                names.copy(),
                LoadedPlugin.label(name, location),
                LoadedPlugin.isBuiltIn(name, location) ? null : loader);
        List<BatchReader> readers =
                parts.admit("reader", BatchReader.class, plugin.readers(), BatchReader::id, reader -> null);
        List<ResultWriter> writers =
                parts.admit("writer", ResultWriter.class, plugin.writers(), ResultWriter::id, ResultWriter::fileName);
        List<DeliveryFactory> deliveries = parts.admit(
                "delivery", DeliveryFactory.class, plugin.deliveries(), DeliveryFactory::id, delivery -> null);
        List<OrderSourceFactory> orderSources = parts.admit(
                "source of orders",
                OrderSourceFactory.class,
                plugin.orderSources(),
                OrderSourceFactory::id,
                source -> null);
        List<SheetReader> sheetReaders =
                parts.admit("sheet reader", SheetReader.class, plugin.sheetReaders(), SheetReader::id, reader -> null);
        List<ResultCheck> checks =
                parts.admit("check", ResultCheck.class, plugin.checks(), ResultCheck::code, check -> null);
        if (Stream.of(parts.problems, readers, writers, deliveries, orderSources, sheetReaders, checks)
                .allMatch(List::isEmpty)) {
            return LoadedPlugin.failed(
                    name, location, name + " adds no reader, writer, delivery or check. Tell its author");
        }
        String version = requireNonNull(plugin.version(), "version() returned null");
        names = parts.names;
        return new LoadedPlugin(
                name,
                version,
                location,
                readers,
                writers,
                deliveries,
                orderSources,
                sheetReaders,
                checks,
                List.copyOf(parts.problems));
    }

    /** The parts of one plugin. Its names count only once all of it has been built. */
    private static final class Parts {
        private final TakenNames names;
        private final String label;
        private final @Nullable ClassLoader guarded;
        private final List<String> problems = new ArrayList<>();

        Parts(TakenNames names, String label, @Nullable ClassLoader guarded) {
            this.names = names;
            this.label = label;
            this.guarded = guarded;
        }

        <T> List<T> admit(
                String kind,
                Class<T> type,
                List<T> offered,
                Function<T, String> id,
                Function<T, @Nullable String> file) {
            List<T> admitted = new ArrayList<>();
            for (T bare : offered) {
                T part = guarded == null ? bare : PluginGuard.of(type, bare, guarded, label);
                String refusal = names.take(kind, id.apply(part), file.apply(part), label);
                if (refusal == null) {
                    admitted.add(part);
                } else {
                    problems.add(
                            "its " + kind + " " + QuantException.quote(id.apply(part)) + " is left out: " + refusal);
                }
            }
            return List.copyOf(admitted);
        }
    }
}
