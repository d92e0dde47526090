package org.quantlims.core.internal.plugin;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.ResultCheck;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.SheetReader;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.order.OrderSourceFactory;
import org.quantlims.api.text.Printable;

/**
 * What came of loading one plugin.
 *
 * @param name its class; its file if no class was found
 * @param version its version; null if it did not load
 * @param location its jar or folder; null on the class path
 * @param problems why it, or a part of it, was left out
 */
public record LoadedPlugin(
        String name,
        @Nullable String version,
        @Nullable Path location,
        List<BatchReader> readers,
        List<ResultWriter> writers,
        List<DeliveryFactory> deliveries,
        List<OrderSourceFactory> orderSources,
        List<SheetReader> sheetReaders,
        List<ResultCheck> checks,
        List<String> problems) {
    private static final String BUILT_IN = "org.quantlims.io.internal.BuiltInPlugin";

    static LoadedPlugin failed(String name, @Nullable Path location, String problem) {
        return new LoadedPlugin(
                name,
                null,
                location,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(problem));
    }

    static boolean isBuiltIn(String name, @Nullable Path location) {
        return location == null && name.equals(BUILT_IN);
    }

    static String label(String name, @Nullable Path location) {
        if (isBuiltIn(name, location)) {
            return "the built-in plugin";
        }
        return "the plugin " + (location == null ? name : Printable.of(location));
    }

    /** Returns the plugin as messages name it. */
    public String label() {
        return label(name, location);
    }

    public boolean isBuiltIn() {
        return isBuiltIn(name, location);
    }
}
